use gpl::Graph;

fn main() {
    let n: i64 = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let (mut net, mut tree) = (Graph::default(), Graph::default());
    let mut seed = 1;
    for k in 1..=4 * n {
        seed = seed * 48271 % 2_147_483_647;
        net.add_line(k % n, seed % n);
    }
    for line in net.lines() {
        tree.add_line(line.from(), line.to());
        if tree.has_cycle() {
            tree.remove_line(line.ends()).unwrap();
        }
    }
    println!("{}", tree.line_count());
}
