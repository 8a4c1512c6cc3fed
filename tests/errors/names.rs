use gpl::graph;

fn main() {
    graph! {
        $DCL 1 a GRAPH, 2 volt PFUNC, 2 cost LFUNC;
        $DCL 1 b GRAPH, 2 cost LFUNC;
        $DCL a DIGRAPH;
        $amps(1) = 2;
        $cost(1, 2) = 3;
        $a.volt(1, 2) = a.cost(1);
        $a = a + a(1, 2, 3, 4);
        $DO i IN POINTS(a);
            $IF i = TREE THEN $b = b + i;
        $END;
    }
}
