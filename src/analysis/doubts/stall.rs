//! Finds a crack that stalls, or nearly stalls, where a real one would go on.
//!
//! A crack of given shape grows by its deepest point alone. Bending, closure or a threshold may
//! hold that point back while the ends would spread along the weld and free it.

use super::contrast::{Contrast, Lives};
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::mechanics::fracture::CrackKind;

/// Without a stall, neither the shape nor the second half of the wall changes a life by this much.
const STALLING: f64 = 3.0;

/// The case against the one that is freed from the stall by these means.
pub struct Stall {
    pub lives: Contrast,
    pub frees_shape: bool,
    /// Half the wall, where the crack slows beyond that even if it is free.
    pub failure_depth: Option<f64>,
}

pub(super) async fn check(pool: &Pool, setup: &Setup) -> Result<Option<Stall>> {
    let facts = setup.facts();
    let Some(cracks) = facts.cracks.as_ref().filter(|cracks| cracks.kind == CrackKind::Surface)
    else {
        return Ok(None);
    };
    let is_passed =
        |half: &f64| cracks.bending > 0.0 && cracks.failure_depth.is_none_or(|end| end > *half);
    let half_wall = facts.thickness.map(|thickness| thickness / 2.0).filter(is_passed);
    if cracks.is_free && half_wall.is_none() {
        return Ok(None);
    }

    let own = Lives::of(pool, setup).await?;
    let free = match cracks.is_free {
        true => Some(own),
        false => Lives::changed(pool, setup, &[Change::FreeShape]).await,
    };
    let Some(free) = free else { return Ok(None) };
    if let Some(depth) = half_wall.filter(|&half| half > 2.0 * cracks.initial_depth)
        && let Some(shallower) =
            Lives::changed(pool, setup, &[Change::FreeShape, Change::FailAt(depth)]).await
        && free.longer_than(&shallower, STALLING).is_some()
        && let Some(lives) = own.longer_than(&shallower, STALLING)
    {
        return Ok(Some(Stall { lives, frees_shape: !cracks.is_free, failure_depth: Some(depth) }));
    }
    let stall = |lives| Stall { lives, frees_shape: true, failure_depth: None };
    Ok(own.longer_than(&free, STALLING).map(stall))
}
