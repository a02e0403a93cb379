//! Programs that follow the grammar and ignore the types. They have so few names that many mean something.

use super::dice::Dice;

/// Alternatives are parted by ` | `, and the first of each ends soonest. Capitals are non-terminals.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &str)] = &[
    ("DEFINITION", "SYNONYM | SYNONYM | RULE | RULE | RULE | CLASS | CLASS | CLASS | MACRO | IMPORT | -> ITEMS ; | DECLARE"),
    ("SYNONYM",    "t := TYPE ; | u a := TYPE ; | s a b := TYPE ; | t := ??? ; | u a := ??? ; | TNAME TNAME TNAME := TYPE ; | t := u t ; u a := TYPE ;"),
    ("RULE",       "f : RULETYPE ; f = FUNCTION ; | g/x : RULETYPE ; g/x = FUNCTION ; | g/y : RULETYPE ; g/y = FUNCTION ; | SAME | SAME | SAME"),
    ("SAME",       "h : () / ( TYPE |- TYPE ) ; h = init ; | h : ( SEQUENT ) / ( SEQUENT ) ; h = [f/] f ; | h : () / ( TERM |- TERM ) ; h = FUNCTION ;"),
    ("DECLARE",    "NAME : RULETYPE ;"),
    ("MACRO",      "m == NAME ; | m a == a a ; | m a b == ( b a ) ; | m == ; | m a a == a ; | t a == ~ a ;"),
    ("IMPORT",     "<- \"varlib\" ; | <- \"stdlib\" ITEMS ; | <- \"iolib\" ITEMS ;"),
    ("ITEMS",      "ITEM | ITEM ITEM | ( ITEM , ITEM ) | [ ITEM , ] | { } |"),
    ("ITEM",       "NAME | TNAME | ? TNAME | & TNAME | % TNAME | & NAME | % NAME"),
    ("CLASS",      "{ MEMBER } ; | { HEADER PAIR MEMBER } ; | { HEADER PAIR -> ITEM c p e ; } ; | { HEADER PAIR -> ITEM ITEM c ; } ; { FURTHER } ; | { HEADER MEMBER MEMBER } ;"),
    ("PAIR",       "p : () / ( |- C ) ; e : () / ( C |- ++ ) ; p $1 e $1 = true ; | p : () / ( TYPE |- C ) ; e : () / ( C |- TYPE ) ; p $2 e $1 = init ; | p : () / ( |- C ) ; e : () / ( C |- ++ ) ; | p : () / ( C |- C ) ; p $2 p $1 = FUNCTION ;"),
    ("FURTHER",    "MARK q : () / ( |- C ) ; q $1 e $1 = true ; | MARK q : () / ( C |- ++ ) ; p $1 q $1 = true ; -> MARK q ; | MARK q : () / ( C |- C ) ; MEMBER"),
    ("MARK",       "| & | %"),
    ("C",          "c | c | c | c OPERAND | c OPERAND | c OPERAND OPERAND | t"),
    ("HEADER",     "c ; | c ; | c PARAMETER ; | c PARAMETER ; | c PARAMETER PARAMETER ;"),
    ("PARAMETER",  "a | b | [ a ] | [ a , b ] | [ a _ ( ) ] | [ b ( _ ( ) ) ] | [ _ { t } ] | [ a ( ) b ( ) ] | { f : RULETYPE } | { f : () / ( |- ++ ) }"),
    ("MEMBER",     "| HEADER | SYNONYM | MARK DECLARE | RULE | t := C ; | NAME $ NUMBER NAME $ NUMBER = FUNCTION ; | -> ITEMS ;"),
    ("RULETYPE",   "() / ( SEQUENT ) | () / ( SEQUENT ) | ( SEQUENT ) / ( SEQUENT ) | ( SEQUENT ; SEQUENT ) / ( SEQUENT )"),
    ("SEQUENT",    "TERMS |- TERMS"),
    ("TERMS",      "TERM | TERM | TERM , TERM | *a , TERM | *b |"),
    ("TERM",       "TYPE | TYPE | $ NUMBER ( TYPE )"),
    ("NUMBER",     "1 | 2 | 1 | 2 | 3 | 0 | 0x2"),
    ("TYPE",       r"OPERAND | OPERAND | OPERAND | OPERAND | TYPE /\ TYPE | TYPE \/ TYPE | PREFIX TYPE | u OPERAND | s OPERAND OPERAND | ?a OPERAND | C"),
    ("OPERAND",    r"++ | ++ | ++ | |\| | |\| | _|_ | string | TNAME | a | a | !a | ?a | ?a | ?b | ?_ | !?a | *a | *_ | ( TYPE ) | PREFIX OPERAND | { FUNCTION }"),
    ("PREFIX",     "~ | ~ | @ | .. | [] | <>"),
    ("TNAME",      "t | t | u | s | c | a | iosys"),
    ("FUNCTION",   "SIMPLE | BINDER INVOCATION | BINDER INVOCATION | [x,k] INVOCATION | INVOCATION | INVOCATION + FUNCTION | BINDER FUNCTION"),
    ("INVOCATION", "NAME WORD | NAME WORD WORD | SIMPLE SIMPLE | NAME WORD SIMPLE | NAME SIMPLE BINDER FUNCTION | ( FUNCTION ) WORD"),
    ("SIMPLE",     "NAME | NAME | WORD | 7 | 'a' | \"s\" | ( FUNCTION ) | ( ) | ( x , k )"),
    ("NAME",       "true | init | init | cut | left | split | right/or | neces | false | f | g | g/x | h | p | e | m"),
    ("WORD",       "k | x | k | x | f"),
    ("BINDER",     "[k] | [x] | [x,k] | [] | [/] | [f/x] | [f,_/] | [f/x,k] | [_,k] | [(x,k)] | [(),k] | [(x),k] | [x,x]"),
    ("MAIN",       "main : () / ( iosys |- ++ ) ; main = [x,k] true k ; | main : () / ( iosys |- ++ ) ; main = [x,k] true k ; | main : () / ( iosys |- ++ ) ; main = [x,k] INVOCATION ; | main : () / ( TERMS |- ++ ) ; main = true ; | main : () / ( OPERAND |- OPERAND ) ; main = init ;"),
];

/// Below this depth, each non-terminal takes its first alternative.
const DEPTH: usize = 9;

pub fn program(dice: &mut Dice<'_, '_>) -> String {
    let mut text = String::from("<- \"stdlib\";\n<- \"iolib\";\n");
    for _ in 0..dice.pick(&[1, 1, 1, 2, 2, 3, 0]) {
        expand(dice, "DEFINITION", DEPTH, &mut text);
    }
    expand(dice, "MAIN", DEPTH, &mut text);
    text + "-> main;\n"
}

fn expand(dice: &mut Dice<'_, '_>, symbol: &str, depth: usize, text: &mut String) {
    let Some((_, production)) = GRAMMAR.iter().find(|(name, _)| *name == symbol) else {
        return text.extend([symbol, if symbol == ";" { "\n" } else { " " }]);
    };
    let symbols: Vec<_> = production.split(' ').collect();
    let alternatives: Vec<_> = symbols.split(|symbol| *symbol == "|").collect();
    let chosen = if depth == 0 { alternatives[0] } else { dice.pick(&alternatives) };
    chosen.iter().for_each(|symbol| expand(dice, symbol, depth.saturating_sub(1), text));
}
