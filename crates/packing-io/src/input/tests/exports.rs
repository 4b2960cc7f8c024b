//! Lists under the headers that other programs write.

use super::support::case;

/// OpenCutList's number, name, quantity, cutting and finished sizes, material and first edges.
const OPENCUTLIST: [&str; 16] = [
    "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;Material name;Edge Length 1;Edge Width 1",
    "الرقم;التسمية;العدد;الطول - أولي;العرض - أولي;السُمك - أولي;الطول;العرض;السمك;اسم الخامة;طول الحاشية 1;عرض الحاشية 1",
    "Číslo;Označení;Počet;Hrubá délka;Hrubá šířka;Hrubá tloušťka;Délka;Šířka;Tloušťka;Název materiálu;Hrana podél 1;Hrana napříč 1",
    "Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Dicke;Materialname;Kantenband Länge 1;Kantenband Breite 1",
    "No.;Designación;Cantidad;Longitud - cruda;Ancho - crudo;Espesor - crudo;Longitud;Anchura;Grosor;Nombre del material;Longitud del borde 1;Ancho del borde 1",
    "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Longueur capable;Largeur capable;Épaisseur capable;Nom de la matière;Chant Longueur 1;Chant Largeur 1",
    "מס';תיאור;כמות;אורך חיתוך;רוחב חיתוך;עובי חיתוך;אורך חיתוך;רוחב חיתוך;עובי חיתוך;שם החומר;קאנט לאורך 1;קאנט לרוחב 1",
    "Sorszám;Megnevezés;Mennyiség;Hosszúság - nyers;Szélesség - nyers;Vastagság - nyers;Hosszúság;Szélesség;Vastagság;Anyag;1. Hosszanti él;1. Keresztirányú él",
    "N.;Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Spessore - grezzo;Lunghezza;Larghezza;Spessore;Nome del materiale;Lunghezza bordo 1;Larghezza bordo 1",
    "N°;Benaming;Hoeveelheid;Lengte - ruw;Breedte - ruw;Dikte - ruw;Lengte;Breedte;Dikte;Naam van materiaal;Kant lengte 1;Kant breedte 1",
    "Nr;Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Grubość - wstępna;Długość;Szerokość;Grubość;Nazwa materiału;Długość krawędzi 1;Szerokość krawędzi 1",
    "Nº;Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Espessura - Bruta;Comprimento;Largura;Espessura;Nome do Material;Comprimento da Borda 1;Largura da Borda 1",
    "N°;Определение;Количество;Длина - пильная;Ширина - пильная;Толщина - пильная;Пильная длина;Ширина;Толщина;Имя материала;Кромка по длине 1;Кромка по ширине 1",
    "N°;Позначення;Кількість;Довжина - пильна;Ширина - пильна;Товщина - пильна;Довжина - фактична;Ширина - фактична;Товщина - фактична;Назва матеріалу;Крайка по довжині 1;Крайка по ширині 1",
    "No.;Tên gọi;Số lượng;Chiều dài - thô;Chiều rộng - thô;Độ dày - thô;Chiều dài;Chiều rộng;Độ dày;Tên vật liệu;Chiều dài cạnh 1;Chiều rộng cạnh 1",
    "编号;名称;数量;长度 - 原始;宽度 - 原始;厚度 - 原始;长度;宽度;厚度;材质名称;边缘长度 1;边缘宽度 1",
];

#[test]
fn opencutlist_in_each_language() {
    let rows = "A;door;3;~ 715,5 mm;410 mm;19 mm;705,5 mm;400 mm;19 mm;Ash;ABS (1 mm x 23 mm);\n\
        B;top;1;910 mm;510 mm;19 mm;900 mm;500 mm;19 mm;Ash;;";
    for header in OPENCUTLIST {
        let file = format!("{header}\n{rows}\n");
        case(&file, "rectangles rotate").reads("door 410 715.5 3 | top 510 910 1 [mm]");
        let mixed = case(file.replace("19 mm;Ash;;", "19 mm;Elm;;"), "rectangles");
        assert!(mixed.warnings()[0].contains("\"Ash\" and \"Elm\""), "{header}");
        let bars = file.replace("510 mm", "410 mm").replace("500 mm", "400 mm");
        case(bars, "kerf").reads("door 715.5 3 | top 910 1 [mm]");
    }
}

#[test]
fn optimisers_and_cad_programs() {
    let maxcut = "Sep=,\n\"Type\",\"Name\",\"Length\",\"Width\",\"Quantity\",\"Notes\",\
        \"Can Rotate (https://example.com/a/b)\",\"Material\",\"Edging Length 1\",\"Include Edging Thickness\"\n\
        \"Panel\",\"door\",\"700 mm\",\"400 mm\",\"2\",\"\",\"No\",\"Ash\",\"ABS\",\"False\"\n";
    case(maxcut, "rectangles rotate").reads("door 400 700 2 0 [mm]");
    let cutlist_plus = "Part #,Description,Thick,Length,Width,Copies,Material Name,Can Rotate,Banding\n\
        1,door,3/4,28 1/2,16,2,Ash,Yes,1W-1L\n";
    case(cutlist_plus, "rectangles rotate").reads("door 16 28.5 2 1");
    let optimizer =
        "Length,Width,Qty,Material,Label,Enabled\n700,400,2,Ash,door,true\n9,9,1,Elm,old,false\n";
    case(optimizer, "rectangles").reads("door 400 700 2");
    let fusion =
        "count,material,length (in),width (in),height (in),names\n2,Ash,28.50,16.00,0.75,door\n";
    case(fusion, "rectangles").reads("door 16 28.5 2 [in]");
    let weldment = "ITEM NO.,QTY.,DESCRIPTION,LENGTH,ANGLE1,ANGLE2\n1,4,PIPE,950.5,45.00,0.00\n";
    case(weldment, "").reads("PIPE 950.5 4");
}
