//! `files/make.py` saves the files that real programs wrote. The others are built here.

mod arrays;
mod json;
mod packed;
mod support;
mod text;
mod workbooks;
