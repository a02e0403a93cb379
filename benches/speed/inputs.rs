//! Programs of any size.

/// `number` as a literal of Programma.
pub fn bits(number: usize) -> String {
    format!("{number:b}").chars().rev().map(|bit| if bit == '1' { '●' } else { '○' }).collect()
}

/// A name of letters alone, for each number its own.
fn name(number: usize) -> String {
    let letters = number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect::<String>();
    format!("step{letters}")
}

/// About `bytes` of short definitions, without comments or indentation to skip.
pub fn long(language: &str, bytes: usize) -> String {
    let (head, piece, tail) = match language {
        "programma" => (
            "var sequence⟨bit⟩ total ← ○;\n",
            "var sequence⟨bit⟩ → sequence⟨bit⟩ NAME ← λ sequence⟨bit⟩ n { < n ●○● ? + n ● : - n ●● };\ntotal ← NAME total;\n",
            "total",
        ),
        "lang-x" => (
            "let total = 0;\n",
            "fun NAME (n) { if (n < 5) { n + 1 }{ n - 3 } }\nlet total = NAME total;\n",
            "_prim_print total;",
        ),
        "calculator" => ("", "(12 * 34 + 5) * 6 +\n", "7"),
        "d" => ("", "NAME 0 other := other\nNAME left.right other := NAME right left.other\n", "stepa 3 0"),
        "gentzen" => (
            "<- \"stdlib\";\n<- \"iolib\";\n",
            "NAME : () / ($1(|\\|) |- $2(|\\|));\nNAME = [number,done] cut ([next] succ number next) [more] succ more done;\n",
            "main : () / ($1(iosys) |- $2(++));\nmain = [io,k] cut 'a' [a] cut ([done] stepa a done) [c] outbyte io c k;\n-> main;\n",
        ),
        other => panic!("no long program is written for {other}"),
    };
    let mut text = String::from(head);
    for number in 0.. {
        text += &piece.replace("NAME", &name(number));
        if text.len() >= bytes {
            break;
        }
    }
    text + tail
}

/// A loop that makes something in each round and keeps nothing: where it can, a closure that refers to itself.
pub fn forgetful_loop(language: &str, thousands: usize) -> Option<String> {
    let program = match language {
        "programma" => {
            "var sequence⟨bit⟩ i ← ○;
            while < i ROUNDS {
              var sequence⟨bit⟩ → sequence⟨bit⟩ down ← λ sequence⟨bit⟩ n { > n ○ ? down (- n ●) : i };
              i ← + (down ●) ●;
            }"
        }
        // It has no loops, so the rounds are the leaves of a recursion.
        "lang-x" => {
            "fun round (n) { fun down (k) { if (k < 1) { n }{ down (k - 1) } } down 1 }
            fun inner (n) { if (n < 1) { 0 }{ (round n) + (inner (n - 1)) } }
            fun outer (n) { if (n < 1) { 0 }{ (inner 1000) + (outer (n - 1)) } }
            _prim_print (outer THOUSANDS);"
        }
        "d" => {
            "inner 0 _ := 0; inner _.n _ := inner n (n.n).(n.n);
            outer 0 _ := 0; outer _.n _ := outer n (inner 1000 0);
            outer THOUSANDS 0"
        }
        "gentzen" => {
            "<- \"stdlib\"; <- \"iolib\"; <- \"varlib\";
            knot : () / ($1(~ ++) |- $2(~ ++));
            knot = [first,k] cut (new first) [v] modify v k [old,out] get v [held] init out held;
            stop : () / (|- $1(++), $2(~ ++)); stop = [k,c] init c k;
            main : () / ($1(iosys) |- $2(++));
            main = [io,k] cut THOUSANDS000 [n] cut (stop k) [first]
              cut ([done] count n first done [_,r] knot first r) [tied] true k;
            -> main;"
        }
        _ => return None,
    };
    Some(program.replace("ROUNDS", &bits(thousands * 1000)).replace("THOUSANDS", &thousands.to_string()))
}
