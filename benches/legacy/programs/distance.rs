fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let word = |divisor| -> Vec<u8> { (1..=n).map(|i| b"ACGT"[i * i / divisor % 4]).collect() };
    let (s, t) = (word(7), word(11));
    let (mut above, mut row): (Vec<i64>, _) = ((0..=n as i64).collect(), vec![0; n + 1]);
    for i in 1..n + 1 {
        row[0] = i as i64;
        for j in 1..n + 1 {
            let cost = i64::from(s[i - 1] != t[j - 1]);
            row[j] = (above[j] + 1).min(row[j - 1] + 1).min(above[j - 1] + cost);
        }
        above.copy_from_slice(&row);
    }
    println!("{}", above[n]);
}
