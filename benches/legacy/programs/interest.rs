fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let mut total = 0;
    for i in 1..=n as i64 {
        let mut cents = 100 * i;
        for _ in 0..30 {
            cents = (cents * 10_000 + cents * 375 - 250_000) / 10_000;
        }
        total += cents;
    }
    println!("{}.{:02}", total / 100, total % 100);
}
