//! The definitions of the calculator.

outcome::definitions! {
    PI = "pi", "1.1", "π(σ¹ ⋯ σⁿ) = σ¹_π(σ¹) ⋯ σⁿ_π(σⁿ)";
    BETA_1 = "lower", "1.1", "(1) β(σᵢ) = σ₀";
    BETA_2 = "beta-binary", "1.1", "(2) β(σ¹ᵢ σ²ⱼ ξ′) = β(σ¹ᵢ, σ²ⱼ) ξ′ if i ≥ j and that is defined";
    BETA_3 = "beta-skip", "1.1", "(3) β(σ¹ᵢ σ²ⱼ ξ′) = σ¹ᵢ β(σ²ⱼ ξ′)";
    WELL_WRITTEN = "well-written", "1.1", "the irreducible string is one number";
    ILL_WRITTEN = "ill-written", "1.1", "the irreducible string is anything else";
    VALUE_OP = "value-op", "4", "X S → SX snd (u, f → (u, f))";
    OP_OP = "op-op", "4", "SX SX → SX snd ((u, f), (v, g) → (f(u, v), g))";
    OP_VALUE = "op-value", "4", "SX X → X snd ((u, f), v → f(u, v))";
    VALUE_RPAREN = "value-rparen", "4", "X rparen → rparenX snd (u, _ → u)";
    OP_RPAREN = "op-rparen", "4", "SX rparenX → rparenX snd ((u, f), v → f(u, v))";
    PARENTHESES = "parentheses", "4", "lparen rparenX → X fst (_, u → u)";
}
