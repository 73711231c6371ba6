//! The files to measure on: those on the command line, or else large ones made from our samples.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const SAMPLE: &str = include_str!("../../assets/samples/slab-and-column.ifc");
const BYTES: usize = 100_000_000;

/// The copies lie side by side, so many to a row and so far apart in the sample's unit.
const ROW: usize = 150;
const SPACING: usize = 20;

/// Most of a real building is faces that hold no conic, so the first file has those too.
pub(crate) fn files() -> io::Result<Vec<PathBuf>> {
    let words = std::env::args_os().skip(1);
    let given: Vec<PathBuf> = words
        .filter(|word| word != "--bench")
        .map(PathBuf::from)
        .collect();
    if !given.is_empty() {
        return Ok(given);
    }
    let made = [("faceted.ifc", 120), ("conics.ifc", 0)].map(|(name, faces)| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        enlarge(&path, faces).map(|()| path)
    });
    made.into_iter().collect()
}

fn enlarge(path: &Path, faces: usize) -> io::Result<()> {
    let parts = SAMPLE
        .split_once("DATA;")
        .and_then(|(head, rest)| Some((head, rest.rsplit_once("ENDSEC;")?)));
    let (head, (data, tail)) =
        parts.ok_or_else(|| io::Error::other("the sample has no data section"))?;
    let is_project = |line: &&str| line.contains("=IFCPROJECT(");
    let repeated: Vec<&str> = data.lines().filter(|line| !is_project(line)).collect();
    let (repeated, step) = (repeated.join("\n") + "\n", step_of(data, faces));

    let mut out = BufWriter::new(File::create(path)?);
    write!(out, "{head}DATA;{data}")?;
    let (mut written, mut copy) = (0, 0);
    while written < BYTES {
        copy += 1;
        let first_free = (copy + 1) * step - 6 * faces - 3;
        let text = shifted(&repeated, copy * step).replace(
            "IFCLOCALPLACEMENT($",
            &format!("IFCLOCALPLACEMENT(#{first_free}"),
        ) + &origin(first_free, copy)
            + &(0..faces)
                .map(|number| face(first_free + 3 + 6 * number))
                .collect::<String>();
        out.write_all(text.as_bytes())?;
        written += text.len();
    }
    write!(out, "ENDSEC;{tail}")?;
    out.flush()
}

/// How many ids each copy takes.
fn step_of(data: &str, faces: usize) -> usize {
    let ids = data.split('#').skip(1).map(|rest| split_id(rest).0);
    ids.max().unwrap_or(0) + 4 + 6 * faces
}

fn split_id(text: &str) -> (usize, &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.parse().unwrap_or(0), rest)
}

fn shifted(records: &str, shift: usize) -> String {
    let mut parts = records.split('#');
    let start = parts.next().unwrap_or_default().to_owned();
    parts.map(split_id).fold(start, |text, (id, rest)| {
        text + &format!("#{}{rest}", id + shift)
    })
}

/// The placement `id`, which puts a copy in a cell of its own.
fn origin(id: usize, copy: usize) -> String {
    let (axes, point) = (id + 1, id + 2);
    let [x, y] = [copy % ROW, copy / ROW].map(|cell| cell * SPACING);
    format!(
        "#{id}=IFCLOCALPLACEMENT($,#{axes});\n#{axes}=IFCAXIS2PLACEMENT3D(#{point},$,$);\n\
         #{point}=IFCCARTESIANPOINT(({x}.,{y}.,0.));\n"
    )
}

/// A triangle in the six ids from `first` on.
fn face(first: usize) -> String {
    let [a, b, c, outline, bound, face] = std::array::from_fn(|place| first + place);
    let corners = [a, b, c].map(|id| {
        let [x, y, z] = [7, 11, 13].map(|factor| (id * factor % 9973) as f64 / 7.0);
        format!("#{id}=IFCCARTESIANPOINT(({x:.9},{y:.9},{z:.9}));\n")
    });
    format!(
        "{}#{outline}=IFCPOLYLOOP((#{a},#{b},#{c}));\n#{bound}=IFCFACEOUTERBOUND(#{outline},.T.);\n\
         #{face}=IFCFACE((#{bound}));\n",
        corners.concat()
    )
}
