//! Classical varieties, each with a point whose coordinates are true power series.

use serde_json::{Map, Value, json};

/// The name, the number of variables and the relations of a base.
pub type Base = (&'static str, usize, &'static [&'static str]);

pub const LINE: Base = ("line", 1, &[]);
pub const CUSP: Base = ("cusp", 2, &["x1^2-x2^3"]);
pub const PLANE: Base = ("plane", 2, &[]);
pub const CONE: Base = ("quadric cone", 3, &["x1*x2-x3^2"]);
pub const TWO_PLANES: Base = ("two planes", 4, &["x1*x3", "x1*x4", "x2*x3", "x2*x4"]);
pub const A2: Base = ("x₁x₂ = x₃³", 3, &["x1*x2-x3^3"]);
pub const SPACE: Base = ("3-space", 3, &[]);
pub const FOUR: Base = ("4-space", 4, &[]);
pub const FIVE: Base = ("5-space", 5, &[]);

/// Equations, and each unknown with its value.
pub struct Variety {
    equations: Vec<String>,
    point: Vec<(String, String)>,
    /// The order by which every value has begun.
    order: usize,
}

/// A supply of series in the variables of a base. It gives the same ones in every run.
pub struct Series {
    variables: usize,
    count: usize,
    rng: fastrand::Rng,
}

impl Series {
    fn variable(&mut self) -> String {
        format!("x{}", self.rng.usize(1..=self.variables))
    }

    fn unit(&mut self) -> String {
        format!("({}/(1+{}*{}))", self.rng.u8(1..4), self.rng.u8(1..3), self.variable())
    }

    /// A series of order 1. The first ones start with the variables, and the others with mixtures of them.
    fn small(&mut self) -> String {
        self.count += 1;
        let lead = if self.count <= self.variables {
            format!("x{}+", self.count)
        } else {
            (1..=self.variables).map(|i| format!("{}*x{i}+", self.rng.u8(1..8))).collect()
        };
        format!("({lead}{}*{}*{})", self.variable(), self.variable(), self.unit())
    }

    /// The same supply, in which every series starts with a mixture of the variables.
    pub fn in_general_position(&mut self) -> &mut Self {
        self.count = self.count.max(self.variables);
        self
    }

    fn smalls(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.small()).collect()
    }
}

/// The problem over `base`, known up to the first term of each value.
pub fn problem((_, variables, relations): Base, variety: impl Fn(&mut Series) -> Variety) -> Value {
    let Variety { equations, point, order } =
        variety(&mut Series { variables, count: 0, rng: fastrand::Rng::with_seed(1) });
    let (x, y): (Vec<_>, Vec<_>) = (
        (1..=variables).map(|i| format!("x{i}")).collect(),
        point.iter().map(|pair| pair.0.clone()).collect(),
    );
    json!({
        "precision": order + 1,
        "base": { "variables": x, "relations": relations },
        "algebra": { "variables": y, "relations": equations },
        "solution": point.into_iter().map(|(name, value)| (name, json!(value))).collect::<Map<_, _>>(),
    })
}

fn entry(i: usize, j: usize) -> String {
    format!("Y{i}_{j}")
}

fn places(rows: usize, columns: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| (0..columns).map(move |j| (i, j)))
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    places(n, n).filter(|(i, j)| i < j)
}

/// The 2×2 minors on the rows and columns that `keep` accepts.
fn minors(
    [rows, columns]: [usize; 2],
    name: impl Fn(usize, usize) -> String,
    keep: impl Fn((usize, usize), (usize, usize)) -> bool,
) -> Vec<String> {
    let all = pairs(rows).flat_map(|rows| pairs(columns).map(move |columns| (rows, columns)));
    let minor = |((i, j), (k, l))| format!("{}*{}-{}*{}", name(i, k), name(j, l), name(i, l), name(j, k));
    all.filter(|&(rows, columns)| keep(rows, columns)).map(minor).collect()
}

fn surface(equation: String, order: usize, values: [String; 3]) -> Variety {
    Variety {
        order,
        equations: vec![equation],
        point: ["X", "Y", "Z"].map(String::from).into_iter().zip(values).collect(),
    }
}

/// XY = Zⁿ⁺¹.
pub fn a_n(series: &mut Series, n: usize) -> Variety {
    let (a, b, e) = (series.small(), series.small(), n + 1);
    surface(format!("X*Y-Z^{e}"), e, [format!("{a}^{e}"), format!("{b}^{e}"), format!("{a}*{b}")])
}

/// Z² = XY² − 4X³, at the invariants of the quaternion group.
pub fn d_4(series: &mut Series) -> Variety {
    let (a, b) = (series.small(), series.small());
    surface(
        "Z^2-X*Y^2+4*X^3".into(),
        6,
        [format!("({a}*{b})^2"), format!("{a}^4+{b}^4"), format!("{a}*{b}*({a}^4-{b}^4)")],
    )
}

/// The values at two series of binary forms, each with its degree and its terms c·aⁱ as pairs (c, i).
fn binary_forms(series: &mut Series, forms: [(usize, &[(i32, usize)]); 3]) -> [String; 3] {
    let (a, b) = (series.small(), series.small());
    forms.map(|(degree, terms)| {
        terms.iter().map(|(c, i)| format!("({c})*{a}^{i}*{b}^{}", degree - i)).collect::<Vec<_>>().join("+")
    })
}

/// Z² = Y³ − 108X⁴, at the invariants of the binary tetrahedral group.
pub fn e_6(series: &mut Series) -> Variety {
    let forms: [(usize, &[_]); 3] = [
        (6, &[(1, 5), (-1, 1)]),
        (8, &[(1, 8), (14, 4), (1, 0)]),
        (12, &[(1, 12), (-33, 8), (-33, 4), (1, 0)]),
    ];
    surface("Z^2-Y^3+108*X^4".into(), 12, binary_forms(series, forms))
}

/// Z² + Y³ = 1728X⁵, at the invariants of the binary icosahedral group.
pub fn e_8(series: &mut Series) -> Variety {
    let forms: [(usize, &[_]); 3] = [
        (12, &[(1, 11), (11, 6), (-1, 1)]),
        (20, &[(-1, 20), (228, 15), (-494, 10), (-228, 5), (-1, 0)]),
        (30, &[(1, 30), (522, 25), (-10005, 20), (-10005, 10), (-522, 5), (1, 0)]),
    ];
    surface("Z^2+Y^3-1728*X^5".into(), 30, binary_forms(series, forms))
}

/// The cone over the rational normal curve of degree `n`.
pub fn normal_curve(series: &mut Series, n: usize) -> Variety {
    let (a, b) = (series.small(), series.small());
    let point = (0..=n).map(|i| (entry(0, i), format!("{a}^{}*{b}^{i}", n - i))).collect();
    Variety { order: n, equations: minors([2, n], |i, j| entry(0, i + j), |_, _| true), point }
}

/// Matrices of rank 1.
pub fn rank_one(series: &mut Series, rows: usize, columns: usize) -> Variety {
    let (b, a) = (series.smalls(columns), series.smalls(rows));
    let point = places(rows, columns).map(|(i, j)| (entry(i, j), format!("{}*{}", a[i], b[j]))).collect();
    Variety { order: 2, equations: minors([rows, columns], entry, |_, _| true), point }
}

/// Symmetric matrices of rank 1.
pub fn veronese(series: &mut Series, n: usize) -> Variety {
    let (a, upper) = (series.smalls(n), places(n, n).filter(|(i, j)| i <= j));
    Variety {
        order: 2,
        equations: minors([n, n], |i, j| entry(i.min(j), i.max(j)), |rows, columns| rows <= columns),
        point: upper.map(|(i, j)| (entry(i, j), format!("{}*{}", a[i], a[j]))).collect(),
    }
}

/// The cone over the Grassmannian of planes in `n`-space.
pub fn grassmannian(series: &mut Series, n: usize) -> Variety {
    let (a, b): (_, Vec<_>) = (series.smalls(n), (0..n).map(|_| series.unit()).collect());
    let quadruples =
        pairs(n).flat_map(|(i, j)| pairs(n).filter(move |&(k, _)| k > j).map(move |(k, l)| [i, j, k, l]));
    let product = |i, j, k, l| format!("{}*{}", entry(i, j), entry(k, l));
    let relation = |[i, j, k, l]: [usize; 4]| {
        format!("{}-{}+{}", product(i, j, k, l), product(i, k, j, l), product(i, l, j, k))
    };
    let coordinate = |(i, j): (usize, usize)| (entry(i, j), format!("{}*{}-{}*{}", a[i], b[j], a[j], b[i]));
    Variety {
        order: 1,
        equations: quadruples.map(relation).collect(),
        point: pairs(n).map(coordinate).collect(),
    }
}

/// A 2×`columns` matrix whose second row is a multiple of its first.
pub fn parallel_rows(series: &mut Series, columns: usize) -> Variety {
    let (a, ratio) = (series.smalls(columns), series.small());
    let value = |(i, j): (usize, usize)| {
        (entry(i, j), if i == 0 { a[j].clone() } else { format!("{ratio}*{}", a[j]) })
    };
    Variety {
        order: 1,
        equations: minors([2, columns], entry, |_, _| true),
        point: places(2, columns).map(value).collect(),
    }
}

/// The same variety in coordinates with no linear symmetry: x₁·(the second unknown)² + x₂³ is added to the first.
pub fn bent(mut variety: Variety) -> Variety {
    let [(first, value), (second, other)] = [0, 1].map(|i| variety.point[i].clone());
    for equation in &mut variety.equations {
        *equation = equation.replace(&first, &format!("({first}+x1*{second}^2+x2^3)"));
    }
    variety.point[0].1 = format!("{value}-x1*({other})^2-x2^3");
    variety
}

/// The same variety in coordinates where every second unknown is moved by the next one, times the last and times x₁.
pub fn bent_throughout(mut variety: Variety) -> Variety {
    let (last, last_value) = variety.point.last().expect("there are unknowns").clone();
    for i in (0..variety.point.len() - 2).step_by(2) {
        let [(name, value), (next, next_value)] = [i, i + 1].map(|i| variety.point[i].clone());
        for equation in &mut variety.equations {
            *equation = equation.replace(&name, &format!("({name}+{next}*{last}+x1*{next})"));
        }
        variety.point[i].1 = format!("{value}-({next_value})*({last_value}+x1)");
    }
    variety
}

/// MᵀM = x²·Id, at x times a product of rotations in adjacent planes.
pub fn orthogonal(n: usize) -> Variety {
    let relation = |(i, j)| {
        let products: Vec<String> = (0..n).map(|k| format!("{}*{}", entry(k, i), entry(k, j))).collect();
        products.join("+") + if i == j { "-x1^2" } else { "" }
    };
    // The rotation k has tan(angle/2) = k·x. There is none for 0 and n.
    let cos = |k: usize| format!("*(1-({0}*x1)^2)/(1+({0}*x1)^2)", k % n);
    let sin = |k: usize| format!("*(2*{k}*x1)/(1+({k}*x1)^2)");
    let value = |i: usize, j: usize| match j {
        _ if j <= i => format!("x1{}{}{}", cos(j), (j + 1..=i).map(sin).collect::<String>(), cos(i + 1)),
        _ if j == i + 1 => format!("-x1{}", sin(j)),
        _ => "0".into(),
    };
    Variety {
        order: 1,
        equations: places(n, n).filter(|(i, j)| i <= j).map(relation).collect(),
        point: places(n, n).map(|(i, j)| (entry(i, j), value(i, j))).collect(),
    }
}
