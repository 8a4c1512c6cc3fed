fn sort(v: &mut [i64], low: isize, high: isize) {
    if low >= high {
        return;
    }
    let (pivot, mut i, mut j) = (v[((low + high) / 2) as usize], low, high);
    while i <= j {
        while v[i as usize] < pivot {
            i += 1;
        }
        while v[j as usize] > pivot {
            j -= 1;
        }
        if i <= j {
            v.swap(i as usize, j as usize);
            (i, j) = (i + 1, j - 1);
        }
    }
    sort(v, low, j);
    sort(v, i, high);
}

fn main() {
    let n: usize = std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap();
    let next = |seed: &i64| Some(seed * 48271 % 2_147_483_647);
    let mut a: Vec<_> = std::iter::successors(next(&1), next).take(n).collect();
    sort(&mut a, 0, n as isize - 1);
    println!("{}", a[n / 2 - 1]);
}
