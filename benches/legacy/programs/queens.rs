fn place(row: usize, n: usize, column: &mut [bool], up: &mut [bool], down: &mut [bool]) -> u64 {
    if row == n {
        return 1;
    }
    let mut count = 0;
    for c in 0..n {
        if !(column[c] || up[row + c] || down[row + n - c]) {
            (column[c], up[row + c], down[row + n - c]) = (true, true, true);
            count += place(row + 1, n, column, up, down);
            (column[c], up[row + c], down[row + n - c]) = (false, false, false);
        }
    }
    count
}

fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    println!("{}", place(0, n, &mut [false; 20], &mut [false; 40], &mut [false; 40]));
}
