//! The default check: the verifier's library, run inside this program.

use std::io::Read;

use num_bigint::BigUint;
use tricert::{
    Decomposition, Elimination, Goal, Limits, Projection, RealStatement, System, VerifyError,
};
use tricert_certificates::{Claim, DecodeError};

/// What is about to be printed, which is what a certificate has to prove.
#[derive(Clone)]
pub struct Answer {
    system: System,
    claim: Claimed,
    saturated: bool,
    prime: Vec<bool>,
    solutions: Option<BigUint>,
}

#[derive(Clone, PartialEq)]
pub enum Claimed {
    Claim(Claim),
    Projection(Projection),
    Real(RealStatement),
}

/// How a check ended.
#[derive(Debug)]
pub enum Outcome {
    Accepted,
    /// A limit was reached, with nothing decided.
    Unfinished(String),
    Rejected(String),
    /// The certificate could not be read back, or the verifier could not be run.
    Failed(String),
}

impl Answer {
    pub fn components(system: &System, found: &Decomposition) -> Answer {
        let components = found.pieces().iter().map(|piece| piece.component.clone());
        Answer {
            system: system.clone(),
            claim: Claimed::Claim(Claim::Decomposition {
                sense: found.sense(),
                components: components.collect(),
            }),
            saturated: found.is_saturated(),
            solutions: found.solutions().cloned(),
            prime: Vec::new(),
        }
    }

    pub fn goal(system: &System, goal: &Goal) -> Answer {
        Answer {
            system: system.clone(),
            claim: Claimed::Claim(Claim::Consequence(goal.clone())),
            saturated: false,
            solutions: None,
            prime: Vec::new(),
        }
    }

    pub fn projection(system: &System, found: &Elimination) -> Answer {
        Answer {
            system: system.clone(),
            claim: Claimed::Projection(found.projection()),
            saturated: true,
            solutions: None,
            prime: found.prime().to_vec(),
        }
    }

    pub fn real(system: &System, statement: &RealStatement, solutions: Option<&BigUint>) -> Answer {
        Answer {
            system: system.clone(),
            claim: Claimed::Real(statement.clone()),
            saturated: true,
            solutions: solutions.cloned(),
            prime: Vec::new(),
        }
    }

    /// A proof of any other statement counts for nothing, however sound it is.
    pub fn judge(&self, system: &System, claim: &Claimed) -> Outcome {
        if *system != self.system {
            Outcome::Rejected("the certificate is about another system".into())
        } else if *claim != self.claim {
            Outcome::Rejected("the certificate is about another answer".into())
        } else {
            Outcome::Accepted
        }
    }
}

/// The limits are those of `tricert-verify`, so that an auditor's run of it ends the same way.
pub fn check(certificate: impl Read, answer: &Answer) -> Outcome {
    match tricert::verify(certificate, &Limits::default()) {
        Ok(verdict) if answer.saturated && verdict.saturated.contains(&false) => {
            Outcome::Rejected("the certificate does not show every chain to be squarefree".into())
        }
        Ok(verdict) if answer.prime != verdict.prime => {
            Outcome::Rejected("the certificate shows other chains to be prime".into())
        }
        Ok(verdict) => {
            let claim = Claimed::Claim(verdict.statement.claim);
            let claim = verdict.projection.map_or(claim, Claimed::Projection);
            let claim = verdict.real.map_or(claim, Claimed::Real);
            match answer.judge(&verdict.statement.system, &claim) {
                Outcome::Accepted
                    if answer.solutions.is_some() && answer.solutions != verdict.solutions =>
                {
                    Outcome::Rejected(
                        "the certificate does not show the number of solutions".into(),
                    )
                }
                outcome => outcome,
            }
        }
        Err(error @ VerifyError::LimitReached { .. }) => Outcome::Unfinished(error.to_string()),
        Err(error @ VerifyError::Decode(DecodeError::Unreadable(_))) => {
            Outcome::Failed(error.to_string())
        }
        Err(error) => Outcome::Rejected(error.to_string()),
    }
}
