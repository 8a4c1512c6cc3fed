fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let (mut prime, mut count) = (vec![true; n + 1], 0);
    for _ in 0..40 {
        prime.fill(true);
        count = 0;
        for i in 2..n + 1 {
            if prime[i] {
                count += 1;
                for j in (i * i..n + 1).step_by(i) {
                    prime[j] = false;
                }
            }
        }
    }
    println!("{count}");
}
