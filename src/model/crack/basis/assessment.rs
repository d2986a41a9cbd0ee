//! The formulas of the failure assessment diagram.

use crate::mechanics::fracture::assessment::{Body, Line, Restraint};
use crate::model::basis::Formulas;
use crate::model::crack::inputs::assessment::{ASSESSMENT, Assessment, FACTORS_ON_K, RELAXATION};
use crate::model::crack::inputs::failure::Criterion;
use crate::model::crack::site::Site;
use crate::model::reach::Reach;

const CONTINUOUS: &str = "$K_\\mathrm{r} = \\frac{0.3 + 0.7 \\exp(-\\mu \
    L_\\mathrm{r}^6)}{\\sqrt{1 + L_\\mathrm{r}^2/2}}$ up to $L_\\mathrm{r} = 1$, with \
    $\\mu = \\min(0.001 E/\\sigma_\\mathrm{Y}, 0.6)$ and $E$ = 207,000 MPa: BS 7910, Option 1.";
const PLATEAU: &str = "$K_\\mathrm{r} = 1/\\sqrt{1 + L_\\mathrm{r}^2/2}$ up to \
    $L_\\mathrm{r} = 1$. There it drops to $1/\\sqrt{\\lambda + 1/(2\\lambda)}$, with $\\lambda = \
    1 + 0.0375 \\left(1 - \\frac{\\sigma_\\mathrm{Y}}{1000}\\right) \
    \\frac{E}{\\sigma_\\mathrm{Y}}$ in MPa, and $E$ = 207,000 MPa: BS 7910, Option 1.";
const LOWER: &str = "The lower of those two lines counts: BS 7910, from a single transcription.";
const PAST_YIELD: &str = "$K_\\mathrm{r}$ falls from its value at $L_\\mathrm{r} = 1$ with \
    $L_\\mathrm{r}^{(n - 1)/(2n)}$, where \
    $n = 0.3 (1 - \\sigma_\\mathrm{Y}/\\sigma_\\mathrm{U})$.";
const API_579: &str = "$K_\\mathrm{r} = (1 - 0.14 L_\\mathrm{r}^2)$ \
    ${} \\times (0.3 + 0.7 \\exp(-0.65 L_\\mathrm{r}^6))$: API 579-1 Level 2, from Milne et al. \
    (1988).";
const CIRCLE: &str = "$\\sqrt{K_\\mathrm{r}^2 + L_\\mathrm{r}^2} = R$, where $R$ is the model's \
    uncertainty: JCSS (2011), from Dijkstra (1991).";
const COLLAPSE: &str = "The line ends at \
    $L_\\mathrm{r} = \\sigma_\\mathrm{flow}/\\sigma_\\mathrm{Y}$, with $\\sigma_\\mathrm{flow} = \
    (\\sigma_\\mathrm{Y} + \\sigma_\\mathrm{U})/2$.";

const PEAK: &str = "$K_\\mathrm{p}$, $P_\\mathrm{m}$ and $P_\\mathrm{b}$ are those of the \
    loading's highest peak.";
const EXTREME: &str = "$K_\\mathrm{p}$, $P_\\mathrm{m}$ and $P_\\mathrm{b}$ are those of the \
    greater of $\\sigma_\\mathrm{max}$ and the loading's highest peak.";
const REFERENCE: &str = "$\\sigma_\\mathrm{ref} = \\frac{S + \\sqrt{S^2 + 9 P_\\mathrm{m}^2 \
    D}}{3D}$, where $P_\\mathrm{m}$ and $P_\\mathrm{b}$ are the membrane and bending parts of the \
    primary stress: Willoughby and Davey (1989), as in BS 7910.";
const RESTRAINED: &str = "$S = P_\\mathrm{b}$ and $D = (1 - \\alpha)^2$, where $\\alpha$ is \
    $\\omega$ times the crack's depth over $T$.";
const PINNED: &str = "$S = P_\\mathrm{b} + 3 \\alpha P_\\mathrm{m}$ and $D = (1 - \\alpha)^2$, \
    where $\\alpha$ is $\\omega$ times the crack's depth over $T$.";
const BURIED: &str = "$S = P_\\mathrm{b} + 3 \\alpha P_\\mathrm{m}$ and \
    $D = (1 - \\alpha)^2 + 4 \\alpha p/T$, with $\\alpha = 2 \\omega a/T$ and the ligament $p$.";
const SPREAD: &str = "$\\omega = \\max\\left(\\frac{c}{c + T}, \\frac{2c}{W}\\right)$, and 1 for \
    a crack across the whole width.";
const THROUGH: &str = "$S = P_\\mathrm{b}$ and $D = 1$, and $\\sigma_\\mathrm{ref}$ is divided by \
    $1 - \\ell/W$, where $\\ell$ is the crack's whole length.";

const UNIFORM: &str = "$K_\\mathrm{s} = Y Q_\\mathrm{m} \\sqrt{\\pi a}$, with $Y$ of the plain \
    plate in tension, and no factor for a weld or the width.";
const RESIDUAL: &str = "$K_\\mathrm{res}$ is added to $K_\\mathrm{s}$.";
const INTERACTION: &str = "$\\rho = 0.1 \\chi^{0.714} - 0.007 \\chi^2 + 0.00003 \\chi^5$, with \
    $\\chi = K_\\mathrm{s} L_\\mathrm{r}/K_\\mathrm{p}$, and 0.25 from $\\chi = 5.2$ on. It fades \
    to 0 from $L_\\mathrm{r} = 0.8$ to 1.05: Ainsworth (1986). A negative $K_\\mathrm{s}$ counts \
    as zero.";

pub fn list(site: &Site, inputs: &Assessment, reach: Reach, formulas: &mut Formulas) {
    formulas.add(ASSESSMENT.label, ASSESSMENT.help);
    list_line(inputs.line, formulas);
    formulas.add("Primary stress", if inputs.extreme_stress.is_some() { EXTREME } else { PEAK });
    formulas.add_help_if(!inputs.factors_on_k.is_empty(), &FACTORS_ON_K);
    list_reference_stress(site, inputs.restraint, formulas);
    let is_uniform =
        inputs.secondary_stress.is_some_and(|stress| reach.is_ever_other_than(stress, 0.0));
    let is_residual = site.residual_stress.is_some();
    formulas.add_if(is_uniform, "Secondary stress", UNIFORM);
    formulas.add_if(
        is_uniform && inputs.relaxes,
        "Relaxation of secondary stress",
        RELAXATION.help,
    );
    formulas.add_if(is_residual, "Residual stress in the diagram", RESIDUAL);
    formulas.add_if(is_uniform || is_residual, "Plasticity interaction", INTERACTION);
}

fn list_line(line: Line, formulas: &mut Formulas) {
    let is_continuous = matches!(line, Line::Continuous | Line::EitherYielding);
    let has_plateau = matches!(line, Line::Plateau | Line::EitherYielding);
    formulas.add_if(is_continuous, "Line: continuous yielding", CONTINUOUS);
    formulas.add_if(has_plateau, "Line: yield plateau", PLATEAU);
    formulas.add_if(is_continuous && has_plateau, "Line: yielding not known", LOWER);
    match line {
        Line::Continuous | Line::Plateau | Line::EitherYielding => {
            formulas.add("Line past yield", PAST_YIELD)
        }
        Line::Api579 => formulas.add("Line: API 579-1", API_579),
        Line::Circle => formulas.add("Line: JCSS circle", CIRCLE),
    }
    formulas.add_if(line != Line::Circle, "Plastic collapse", COLLAPSE);
}

fn list_reference_stress(site: &Site, restraint: Restraint, formulas: &mut Formulas) {
    let Some(section) = site.geometry.solution(site.space.means()).section(None) else { return };
    let is_through = match section.body {
        Body::Through { .. } | Body::Edge { .. } => true,
        Body::Surface { .. } | Body::Long { .. } | Body::Embedded { .. } => false,
    };
    formulas.add("Reference stress", REFERENCE);
    formulas.add_if(matches!(section.body, Body::Embedded { .. }), "Section: buried flaw", BURIED);
    if !is_through {
        match restraint {
            Restraint::Normal => formulas.add("Section: surface crack", RESTRAINED),
            Restraint::Pinned => formulas.add("Section: surface crack, pin-jointed", PINNED),
        }
        formulas.add("Cracked share of the width", SPREAD);
    }
    let breaks_through =
        site.criteria.iter().any(|criterion| matches!(criterion, Criterion::ThroughLength { .. }));
    formulas.add_if(is_through || breaks_through, "Section: through crack", THROUGH);
}
