//! The flags of a run on another model than the case's own.

use std::rc::Rc;

use crate::math::reliability::FlagShare;
use crate::model::LifeModel;

#[derive(Clone)]
pub struct FlagShares {
    /// It knows what the flags mean.
    pub model: Rc<dyn LifeModel>,
    pub shares: Vec<FlagShare>,
}
