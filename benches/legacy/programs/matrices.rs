fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let table = |entry: fn(usize, usize) -> usize| -> Vec<f64> {
        (0..n * n).map(|at| entry(at / n + 1, at % n + 1) as f64).collect()
    };
    let (a, b) = (table(|i, j| (i + j) % 7), table(|i, j| i * j % 5));
    let mut c = vec![0.0; n * n];
    for i in 0..n {
        for j in 0..n {
            c[i * n + j] = (0..n).map(|k| a[i * n + k] * b[k * n + j]).sum();
        }
    }
    println!("{}", c.iter().sum::<f64>());
}
