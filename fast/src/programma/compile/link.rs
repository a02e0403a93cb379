//! The last pass over the instructions.

use crate::programma::code::{Function, Instruction, Target};

/// Replaces labels by distances, tells each call the size of its frame, and fuses the steps of counters with their tests.
pub fn link(instructions: &mut [Instruction], labels: &[u32], functions: &[Function]) {
    for index in (0..instructions.len()).rev() {
        let (instruction, rest) = instructions[index..].split_first_mut().expect("the index is in range");
        if let Instruction::Call { target, frame_size, .. } = instruction {
            *frame_size = functions[*target as usize].frame_size;
        }
        if let Some(target) = instruction.target_mut() {
            *target = labels[*target as usize] as Target - (index + 1) as Target;
        }
        if let Some(fused) = rest.first().and_then(|test| fused(instruction, test)) {
            *instruction = fused;
        }
    }
}

/// One instruction for a step and the linked test that follows it. The test stays, as other paths lead there too.
fn fused(step: &Instruction, test: &Instruction) -> Option<Instruction> {
    let (counter, step, upwards) = match *step {
        Instruction::AddConstant { to, left, ref right } if to == left.register => (to, right, true),
        Instruction::SubtractConstant { to, left, ref right } if to == left.register => (to, right, false),
        _ => return None,
    };
    let step = u32::try_from(step.as_position()?).ok()?;
    match (test, upwards) {
        (&Instruction::JumpIfLess { when: true, left, right, target }, true)
            if left.register == counter && right.register != counter =>
        {
            Some(Instruction::CountUp { counter, step, bound: right.register, target })
        }
        (&Instruction::JumpIfLessConstant { when, left, target, ref right }, _)
            if left.register == counter && when == upwards =>
        {
            let bound = right.clone();
            Some(if upwards {
                Instruction::CountUpToConstant { counter, step, target, bound }
            } else {
                Instruction::CountDownToConstant { counter, step, target, bound }
            })
        }
        _ => None,
    }
}
