//! The formulas of residual stress, peening and closure.

use crate::model::basis::Formulas;
use crate::model::crack::inputs::residual::{
    LEAST_RATIO, PROFILE, Peening, RELAXATION, ResidualStress, STRENGTH_LIMIT,
};

const WELDING: &str = "$\\sigma_\\mathrm{weld} = f_\\mathrm{y} V_\\mathrm{weld} (0.62 + 2.327 s$ \
    ${} - 24.125 s^2 + 42.485 s^3$ ${} - 21.087 s^4)$, where $s = b/T$ at the depth $b$: \
    Walbridge et al. (2006), Eq. 11 and 17.";
const SCALED: &str = "$\\sigma_\\mathrm{weld}$ is your own residual stress times \
    $V_\\mathrm{weld}$.";
const PEENING: &str = "$\\sigma_\\mathrm{pwt} = f_\\mathrm{y} \\left(\\frac{5}{6} \
    \\max(b/d_\\mathrm{p} - 0.1, 0) - V_\\mathrm{pwt}\\right)$ at the depth $b$, and \
    $\\sigma_\\mathrm{res} = \\min(\\sigma_\\mathrm{pwt}, \\sigma_\\mathrm{weld})$: Walbridge et \
    al. (2006), Eq. 18.";
const RETROFIT: &str = "Peening changes the residual stress from its time on, and leaves the \
    crack as it is. This is our assumption.";
const BUILT_IN: &str = "$K_\\mathrm{res} = Y_\\mathrm{e} Y_\\mathrm{s} Y_\\mathrm{w} \
    \\bar{\\sigma} \\sqrt{\\pi a}$, with $\\bar{\\sigma} = \\frac{2}{\\pi} \\int_0^{\\pi/2} \
    \\sigma_\\mathrm{res}(a \\sin \\varphi)~d\\varphi$, \
    $Y_\\mathrm{s} = 1 + 0.12 (1 - 0.75 a/c)$, \
    $Y_\\mathrm{w} = \\sqrt{\\frac{2T}{\\pi a} \\tan \\frac{\\pi a}{2T}}$ and \
    $Y_\\mathrm{e} = 1/E(1 - a^2/c^2)$, where $E$ is the complete elliptic integral of the second \
    kind: Walbridge et al. (2006), Eq. 6–10, after Albrecht and Yamada (1977).";
const BUILT_IN_AT_ENDS: &str = "There $\\bar{\\sigma} = 1.1 \\sqrt{a/c} \\int_0^1 \\frac{3 (1 - \
    t)}{4 \\sqrt{t}} \\sigma_\\mathrm{res}(a t)~dt$. This is our own weight, and has no published \
    check.";
const CLOSURE: &str = "The law is given $\\Delta K_\\mathrm{eff} = \\max(K_\\mathrm{max} - \
    K_\\mathrm{op}, 0)$ ${} - \\max(K_\\mathrm{min} - K_\\mathrm{op}, 0)$, with \
    $K_\\mathrm{op} = -(K_\\mathrm{res} + K_\\mathrm{pl})$, $K_\\mathrm{pl} = \
    -\\min\\left(\\frac{0.2}{1 - R_\\mathrm{eff}}, 0.28\\right) (K_\\mathrm{max} + \
    K_\\mathrm{res})$ and $R_\\mathrm{eff} = \\frac{K_\\mathrm{min} + \
    K_\\mathrm{res}}{K_\\mathrm{max} + K_\\mathrm{res}}$: Walbridge et al. (2006), Eq. 2–5. We \
    take it as zero for $K_\\mathrm{max} + K_\\mathrm{res} \\le 0$.";

pub fn list(inputs: &ResidualStress, takes_ends: bool, formulas: &mut Formulas) {
    let is_built_in = inputs.profile.is_none();
    match &inputs.profile {
        None => formulas.add("Welding stress", WELDING),
        Some(own) => {
            formulas.add_variant(&PROFILE, own.variant());
            formulas.add("Factor on your own residual stress", SCALED);
        }
    }
    if let Some(peening) = inputs.peening {
        list_peening(peening, formulas);
    }
    let uses_strength = is_built_in || inputs.peening.is_some();
    formulas.add_help_if(uses_strength && inputs.strength_limit.is_some(), &STRENGTH_LIMIT);
    formulas.add_if(is_built_in, "K of the residual stress", BUILT_IN);
    formulas.add_if(is_built_in && takes_ends, "Residual K at the crack's ends", BUILT_IN_AT_ENDS);
    formulas.add("Closure", CLOSURE);
    formulas.add_help_if(inputs.least_stress_ratio.is_some(), &LEAST_RATIO);
}

fn list_peening(peening: Peening, formulas: &mut Formulas) {
    formulas.add("Peening stress", PEENING);
    formulas.add_if(peening.from_cycle > 0.0, "Retrofit", RETROFIT);
    formulas.add_if(peening.relaxes, "Relaxation of peening", RELAXATION.help);
}
