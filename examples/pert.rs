//! A PERT schedule: from three estimates for each activity, the expected length of a project, its
//! spread, and the activities that cannot slip.

use gpl::{Graph, algo, graph};

/// What is done, between which events, and in how many days at best, most likely and at worst.
const ACTIVITIES: [(&str, i64, i64, [f64; 3]); 7] = [
    ("foundations", 1, 2, [2.0, 4.0, 6.0]),
    ("order windows", 1, 4, [5.0, 8.0, 17.0]),
    ("walls", 2, 3, [6.0, 9.0, 18.0]),
    ("drains", 2, 5, [2.0, 3.0, 4.0]),
    ("roof", 3, 4, [3.0, 5.0, 7.0]),
    ("wiring", 3, 5, [2.0, 4.0, 6.0]),
    ("glazing", 4, 5, [1.0, 2.0, 3.0]),
];

graph! {
    fn project() -> gpl::Result<Graph> {
        $DCL 1 plan SIMPLE DIGRAPH, 2 task LFUNC CHAR, 2 days LFUNC, 2 variance LFUNC;
        for (name, i, j, [best, likely, worst]) in ACTIVITIES {
            $plan = plan + plan(i, j);
            $plan.task(i, j) = name;
            $plan.days(i, j) = (best + 4 * likely + worst) / 6;
            $plan.variance(i, j) = ((worst - best) / 6) ** 2;
        }
        Ok(plan)
    }

    fn main() -> gpl::Result<()> {
        let plan = &project()?;
        $DCL plan.task LFUNC CHAR;
        // If activities waited for each other in a circle, the error would name it.
        let schedule = algo::critical_path(plan, "days")?;
        let critical = &schedule.path;
        println!("{} days, give or take {:.1}", schedule.duration, F@SUM(critical.variance).sqrt());
        for (activity, slack) in &schedule.slack {
            let (i, j) = activity.ends();
            print!("{:<14} from day {:>2}, ", $plan.task(i, j), schedule.earliest[i]);
            $IF critical(i, j) THEN println!("critical");
            ELSE println!("{slack} days to spare");
        }
        Ok(())
    }
}

#[test]
fn the_walls_and_the_roof_set_the_pace() -> gpl::Result<()> {
    let schedule = algo::critical_path(&project()?, "days")?;
    assert_eq!(schedule.duration, 4.0 + 10.0 + 5.0 + 2.0);
    assert_eq!(schedule.path.points().collect::<Vec<_>>(), [1, 2, 3, 4, 5]);
    assert_eq!(schedule.slack[1].1, 10.0);
    Ok(())
}
