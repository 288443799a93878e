//! The longer examples of `--help`. The tests run them.

pub(super) const OVERVIEW: &str = "\
Examples:
  neron desing node.toml                  Read the report
  neron desing node.toml -o node.json     Save the result
  neron verify node.json                  Prove it
  neron lift node.toml --precision 10     Find a true solution
  neron lift --equation 'T = x/(1-T)' --start 'T = 0' --precision 10

`neron desing --help` shows a problem file. A file named - is standard input.

Exit status:
  0  Done
  1  Singular failed, time ran out, a search gave up, a check failed, or writing failed
  2  The input or the call is malformed
  3  A hypothesis of the theorem fails";

pub(super) const DESING: &str = "\
Examples:
  neron desing node.toml
  neron desing node.toml --brief
  neron desing node.toml --method direct -o node.json
  neron desing node.toml --format latex > node.tex
  neron desing --equation 'Y1*Y2 = x^2' --start 'Y1 = x' --start 'Y2 = x'

A problem file, for Y1*Y2 = x^2 over Q[x] with a solution modulo x^4:
  precision = 4
  [base]
  variables = [\"x\"]
  [algebra]
  variables = [\"Y1\", \"Y2\"]
  relations = [\"Y1*Y2 - x^2\"]
  [solution]
  Y1 = \"x + x^2\"
  Y2 = \"x - x^2 + x^3\"";

pub(super) const LIFT: &str = "\
Examples:
  neron lift node.toml --precision 10
  neron lift node.json --precision 10 --set 'T2_1=5*x'
  neron lift --equation 'C = 1 + x*C^2' --start 'C = 1' --precision 10
  neron lift --equation 'y^2 = x' --substitute 'x = 4 + t' --start 'y = 2' --precision 5
  neron lift --equation 'y^2 = 2 + eps' --start 'y = sqrt(2)' --precision 5
  neron lift --equation 'y^2 = 2 + q*x' --base x --residue 'a^2 = 2' --start 'y = a' --precision 3";

pub(super) const BRANCHES: &str = "\
Examples:
  neron branches --equation 'x^3 + y^3 = 3*x*y' --unknown y --precision 5
  neron branches --equation 'C = 1 + x*C^2' --unknown C --at x=1/4 --precision 2
  neron branches --equation 'u^2 + v^2 = x' --equation 'u*v = x^2' --unknown u,v --at x=infinity --precision 2

A problem file needs no [solution]. A list that is saved with -o FILE.json is taken by `verify`, `crosscheck` and
`show`, and by `lift` and `desing` with --branch.";

pub(super) const FACTOR: &str = "\
Example:
  neron factor node.json solution.toml --precision 6

A solution file:
  precision = 20
  [solution]
  Y1 = \"x*(1 + x)\"
  Y2 = \"x/(1 + x)\"";

pub(super) const COMPLETIONS: &str = "\
Examples:
  source <(neron completions bash)
  neron completions zsh -o ~/.zfunc/_neron
  neron completions fish -o ~/.config/fish/completions/neron.fish";
