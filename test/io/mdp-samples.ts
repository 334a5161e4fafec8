/** Small models of our own in each format, and beside each the same model as CSV rows. */
import { mdpFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { contents, HEADER } from "./helpers.js";

/** The contents of the model with these CSV rows, which spaces separate. */
export const contentsOfRows = (rows: string, header = HEADER) =>
  contents(mdpFromCsv([header, ...rows.split(" ")].join("\n")));

export const PRISM = `# Transitions (MDP)
3 4 6
0 0 0 1 wait
0 1 0 2/3 invest
0 1 1 1/3 invest
1 0 1 0.9
1 0 2 0.1
1 1 0 1 sell
`;
export const STORM = PRISM.replace(/^.*\n.*/, "mdp");
export const SREW = '# Reward structure "cash"\n# State rewards\n3 1\n1 5\n';
export const TREW = "3 4 2\n0 1 1 -2\n1 0 2 1/3\n";
export const TRA_ROWS =
  "0,wait,0,1,0 0,invest,0,2/3,0 0,invest,1,1/3,-2 1,0,1,0.9,5 1,0,2,0.1,16/3 1,sell,0,1,5";

export const DRN = `// two reward models
@type: MDP
@value_type: rational
@parameters

@placeholders
$0 : 1/3
@reward_models
time cash 
@nr_states
2
@nr_choices
3
@model
state 0 [1, 0.1] init
//[x=0]
\taction go [0, 0.2]
\t\t0 : 2/3
\t\t1 : $0
\taction __NOLABEL__ [2, $0]
\t\t1 : 1
state 1 [0, 0] "at [home]"
\taction go [0, -4]
\t\t1 : 1
`;
export const DRN_ROWS = "0,go,0,2/3,0.3 0,go,1,1/3,0.3 0,1,1,1,13/30 1,go,1,1,-4";

export const CASSANDRA = `# all kinds of entry, in one file
discount: 0.5
values: reward
states: a b
  c
actions: L R
start: b
T: * : a : b 0.7 # overridden by the next
T: * identity
T: R uniform
T: R : 1 reset
T:R:c 0.5 0 0.5
T: * : c : * 0
T: * : c : a 1
R: L
1 2 3
4 5 6
7 8 9
R: R : * : * : * - 1
R: R : a 3 0 6
R: * : * : b 12
`;
export const CASSANDRA_ROWS =
  "a,L,a,1,1 a,R,a,1/3,3 a,R,b,1/3,12 a,R,c,1/3,6 b,L,b,1,12 b,R,b,1,12 c,L,a,1,7 c,R,a,1,-1";

export const GYMNASIUM = `{
"1": {"0": [[0.5, 1, -1, false], [0.5, 0, 10, true]], "1": [[1.0, 0, 0.10000000000000000001, false]]},
"0": {"0": [["1/3", 1, -1e0, false], ["2/3", 0, 0, false]]}
}`;
export const GYMNASIUM_ROWS =
  "1,0,1,0.5,-1 1,0,terminated,0.5,10 1,1,0,1,0.10000000000000000001 0,0,1,1/3,-1 0,0,0,2/3,0 terminated,stay,terminated,1,0";
