"use strict";
// Each scene is drawn pixel by pixel with a depth buffer: no order of painting is right for all stacks.

// Where a step along each axis goes: across the screen, down it, and towards the eye.
function axes(turn, tilt) {
  const [sin, cos, up, out] = [Math.sin(turn), Math.cos(turn), Math.cos(tilt), Math.sin(tilt)];
  return [[cos, sin * out, sin * up], [sin, -cos * out, -cos * up], [0, -up, out]];
}

// Draws the first `count` boxes, and returns which face each pixel shows.
function draw(canvas, scene, view, count) {
  const density = Math.min(devicePixelRatio, 2);
  const width = (canvas.width = Math.max(1, Math.round(canvas.clientWidth * density)));
  const height = (canvas.height = Math.max(1, Math.round(canvas.clientHeight * density)));
  const unit = axes(view.turn, view.tilt);
  const extent = (on) => unit.reduce((sum, axis, index) => sum + Math.abs(axis[on]) * scene.sides[index], 0);
  const scale = 0.94 * Math.min(width / extent(0), height / extent(1));
  const project = (point) => [width / 2, height / 2, 0].map((middle, on) =>
    point.reduce((sum, at, index) => sum + (at - scene.sides[index] / 2) * unit[index][on] * scale, middle));
  const depths = new Float32Array(width * height).fill(-Infinity);
  const faces = new Int32Array(width * height).fill(-1);

  // Face 3 * owner + axis: the side of a box that looks at the eye, or the wall that lies behind.
  function fill(owner, at, sides, isWall) {
    for (let axis = 0; axis < 3; axis++) {
      const corner = [...at];
      if (unit[axis][2] > 0 !== isWall) corner[axis] += sides[axis];
      const [x, y, depth] = project(corner);
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3].map((it) => unit[it].map((step) => step * sides[it] * scale));
      const area = u[0] * v[1] - u[1] * v[0];
      if (Math.abs(area) < 1e-9) continue;
      const range = (from, on, end) => [
        Math.max(0, Math.floor(from + Math.min(u[on], 0) + Math.min(v[on], 0))),
        Math.min(end, Math.ceil(from + Math.max(u[on], 0) + Math.max(v[on], 0))),
      ];
      const [[left, right], [top, bottom]] = [range(x, 0, width), range(y, 1, height)];
      for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) {
          const across = column + 0.5 - x, down = row + 0.5 - y, pixel = row * width + column;
          const s = (across * v[1] - down * v[0]) / area, t = (down * u[0] - across * u[1]) / area;
          const near = isWall ? -1e30 : depth + s * u[2] + t * v[2];
          if (s >= 0 && s <= 1 && t >= 0 && t <= 1 && near > depths[pixel]) {
            depths[pixel] = near;
            faces[pixel] = 3 * owner + axis;
          }
        }
      }
    }
  }
  fill(0, [0, 0, 0], scene.sides, true);
  scene.boxes.slice(0, count).forEach(([, at, sides], index) => fill(index + 1, at, sides, false));

  const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const colours = [channels("#f6f6f6"), ...scene.boxes.map(([kind]) => channels(scene.kinds[kind][0]))];
  if (count > 0 && count < scene.boxes.length) colours[count] = channels("#dd2222");
  const context = canvas.getContext("2d"), image = context.createImageData(width, height);
  faces.forEach((face, pixel) => {
    const right = faces[pixel + 1] ?? -1, below = faces[pixel + width] ?? -1;
    const edge = right !== face || below !== face ? Math.max(face, right, below) : -1;
    if (face < 0 && edge < 0) return;
    const shade = edge > 2 ? 0.2 : edge >= 0 ? 0.6 : face < 3 ? [0.96, 1, 0.9][face] : [0.72, 0.86, 1][face % 3];
    const colour = colours[Math.floor(Math.max(face, edge) / 3)];
    for (let channel = 0; channel < 3; channel++) image.data[4 * pixel + channel] = colour[channel] * shade;
    image.data[4 * pixel + 3] = 255;
  });
  context.putImageData(image, 0, 0);
  return faces;
}

function setUp(figure) {
  const scene = JSON.parse(figure.dataset.scene), view = { turn: 0.6, tilt: 0.5 };
  const [canvas, slider, output] = ["canvas", "input", "output"].map((name) => figure.querySelector(name));
  let faces = [], isDue = false, isInSight = false;
  const describe = (number) => {
    const [kind, , , corner] = scene.boxes[number - 1];
    return `Box ${number} of ${scene.boxes.length}: ${scene.kinds[kind][1]}, at ${corner}`;
  };
  const say = (number = slider.valueAsNumber) => {
    output.textContent = number > 0 ? describe(number) : "Empty. Drag the picture to turn it, and the slider to load.";
  };
  const redraw = () => {
    if (isDue || !isInSight) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      faces = draw(canvas, scene, view, slider.valueAsNumber);
    });
  };
  const turn = (across, down) => {
    view.turn -= across;
    view.tilt = Math.min(Math.PI / 2, Math.max(0, view.tilt + down));
    redraw();
  };
  let last;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = event;
  });
  canvas.addEventListener("pointermove", (event) => {
    if (canvas.hasPointerCapture(event.pointerId)) {
      turn((event.clientX - last.clientX) / 120, (event.clientY - last.clientY) / 120);
      last = event;
      return;
    }
    const [column, row] = [event.offsetX, event.offsetY].map((it) => Math.floor(it * canvas.width / canvas.clientWidth));
    const face = faces[row * canvas.width + column];
    say(face > 2 ? Math.floor(face / 3) : undefined);
  });
  canvas.addEventListener("pointerleave", () => say());
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] }[event.key];
    if (!step) return;
    event.preventDefault();
    turn(...step);
  });
  slider.addEventListener("input", () => {
    say();
    redraw();
  });
  addEventListener("resize", redraw);
  new IntersectionObserver((entries) => {
    isInSight = entries.at(-1).isIntersecting;
    redraw();
  }).observe(canvas);
  figure.hidden = false;
  say();
}

document.querySelectorAll(".scene").forEach(setUp);
