use std::io::Write;

fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    for i in 1..=n {
        writeln!(out, "ROW{i:9}{:15}{:12.3}", i * i, (i as f64).sqrt()).unwrap();
    }
}
