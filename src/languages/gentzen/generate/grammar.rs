//! Programs from grammars: one for the whole syntax, and one for small questions to the type checker.

use super::dice::Dice;

/// Capitals are non-terminals. Alternatives are parted by ` | `, and the first of each ends soonest.
/// There are so few names that many programs mean something.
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

/// Well-scoped definitions over few types, so that the typing rules alone decide, and often either way.
#[rustfmt::skip]
const QUESTIONS: &[(&str, &str)] = &[
    ("QUESTION",  "TYPES EQUAL | TYPES EQUAL | TYPES INFER | TYPES INFER | CHOOSE | HIDE | GROUP | MEET | MEET | EXTEND | EXTEND | QUOTE | QUOTE | SUPPLY | SUPPLY | AHEAD"),
    ("TYPES",     "o x := ??? ; id x := x ; first x y := x ; t := LOOPING ; w := LOOPING ; u x := BODY ;"),
    ("LOOPING",   r"~ t | ~ w | ~ ~ t | ~ ~ w | id ( ~ t ) | u t | u w | t | ++ | .. w | ++ \/ t | first ++ t | first w ++"),
    ("BODY",      r"~ x | x | o x | ~ u x | ++ | id x | ~ t | x /\ x"),
    ("GROUND",    "++ | t | w | t | w | ~ GROUND | u ( GROUND ) | o ( GROUND ) | id ( GROUND ) | first ( GROUND ) t | _|_ | ( <> ++ ) | ~ [] ~ ++ | ?r"),
    ("EQUAL",     "h : () / ( ( GROUND ) |- ( GROUND ) ) ; h = init ; | h : () / ( t |- w ) ; h = init ; | h : () / ( t |- ~ t ) ; h = init ;"),
    ("PATTERN",   "?a | ?a | ?b | ?_ | !?a | ~ ?a | id ?a | u ?a | o ?a | ?f ?a | ?f ++ | ?f ?a ?b | first ?a ?b | first ++ ?a | t"),
    ("ACTUAL",    "++ | t | ~ ++ | o ++ | o t | u ++ | id ++ | id ( o ++ ) | first ++ t | ?r | ?g ++ | ?g ?r | ~ ?r"),
    ("INFER",     "g : () / ( PATTERN , PATTERN |- ++ ) ; g = true ; USE | g : () / ( PATTERN |- PATTERN , ++ ) ; g = true ; UNKNOWN"),
    ("USE",       "h : () / ( ACTUAL , ACTUAL |- ++ ) ; h = g ; | h : () / ( ACTUAL |- ++ ) ; h = [x,k] g x x k ; | h : () / ( ACTUAL |- ACTUAL , ++ ) ; h = g ;"),
    ("UNKNOWN",   "h : () / ( |- ++ ) ; h = [k] cut ( [_] true k ) [x] cut ( [r] g x r k ) [y] cut ( [r] cut ( init x r ) [_] init y r ) [_] true k ; | h : () / ( ACTUAL |- ++ ) ; h = [x,k] cut ( [r] g x r k ) [y] cut ( [r] g y r k ) [_] true k ;"),
    ("SMALL",     r"++ | |\| | ~ ++ | ~ |\| | ?a | ~ ?a"),
    ("SIDES",     "SMALL |- ++ | |- SMALL , ++ | |- ++ | SMALL , SMALL |- ++"),
    ("CHOOSE",    "g/x : () / ( SIDES ) ; g/x = true ; g/y : () / ( SIDES ) ; g/y = true ; h : () / ( SIDES ) ; h = CALL ;"),
    ("CALL",      "g | g | [x,k] g x k | [x,k] g x | [x,k] g k | [x,k] g | [x,k] ( g x ) k | [x,k] ( [a,b] g a b ) x | [x,k] [b] g x b | [x,k] ( [a,a] g ) x k | [x,k] ( [f/a] g ) x"),
    ("CONTEXT",   r"| *a , | *a , | .. *a , | ~ *a , | .. *a , ~ *b , | ?a /\ *a , | *a /\ *b ,"),
    ("SHAPE",     r"++ | .. ++ | ~ ++ | ++ /\ ++"),
    ("HIDE",      "g : ( CONTEXT ++ |- CONTEXT ++ ) / ( |- ++ ) ; g = [_/k] true k ; h : ( CONTEXT ++ |- CONTEXT ++ ) / ( SHAPE |- SHAPE , ++ ) ; h = [f/x,y,k] g k [u,r] SEEN ;"),
    ("SEEN",      "f u r | f u r | cut ( init x ) [_] true r | cut ( [_] true r ) [z] init z y | init x y"),
    ("MANY",      "*a | *a | *b | ~ *a | .. *a | ++"),
    ("GROUP",     "g : ( $1( MANY ) |- ++ ) / ( $1( MANY ) , $2( MANY ) |- ++ ) ; g = [_/_,_,k] true k ; h : () / ( $1( MANY ) , ~ ++ |- ~ ++ , ++ ) ; h = [x,y,z,k] g SOME SOME k PARTS true ;"),
    ("SOME",      "y | y | x | z | () | (x,y) | (y,y) | (y,z) | (y,x)"),
    ("PARTS",     "[_,_] | [_,_] | [a,r] | [(),r] | [(a),r] | [(a,b),r] | [a,b,r] | [r] | [_,(r)]"),
    ("INDEX",     r"++ | ++ | |\| | a | a | ?b | !?b | ( .. a ) | n | ( id a ) | ( ?f a ) | ( c a )"),
    ("MEET",      "n := ++ ; id x := x ; { c a ; d := c ++ ; p : () / ( |- MET ) ; e : () / ( MET |- ++ ) ; CUTS -> p e ; } ;"),
    ("MET",       "c INDEX | c INDEX | c INDEX | c | d | .. c | ++"),
    ("CUTS",      "p $1 e $1 = true ; | p $1 e $1 = true ; | | | p $1 e $2 = true ; | p $1 e $1 = true ; p $1 e $1 = true ; | true $1 e $1 = true ;"),
    ("MARKED",    "c | c | & c | % c | ? c | & c % c | c & q | c % q | c & p"),
    ("EXTEND",    "{ c ; p : () / ( |- c ) ; e : () / ( c |- ++ ) ; p $1 e $1 = true ; -> MARKED KEPT ; } ; { MARK ADDED -> MARK q ; } ;"),
    ("KEPT",      "p e | p | e |"),
    ("ADDED",     "q : () / ( |- c ) ; q $1 e $1 = true ; | q : () / ( c |- ++ ) ; p $1 q $1 = true ; | q : () / ( |- c ) ; | q : () / ( c |- ++ ) ; | q : () / ( c |- c ) ; q $2 e $1 = e ; | q : () / ( |- c ) ; q $1 e $1 = p + e ;"),
    ("QUOTE",     "o x := ??? ; h : () / ( o { QUOTED } |- o { QUOTED } ) ; h = init ; | o x := ??? ; h : () / ( o { [x,k] TAIL } |- o { [k,x] TAIL } ) ; h = init ;"),
    ("QUOTED",    "65 | 'A' | 0x41 | \"A\" | [x] x | [y] y | [_] x | [y] x | [x/] x | [(x)] x | a + b | cut a b | a/b | ( a b )"),
    ("TAIL",      "x | k | x k | k x | (x,k) | (k,x) | [x] x | [k] k | x + k | k + x"),
    ("GIVEN",     "{ init } | { init } | { [x,k] true k } | { true } | { later } | { early } | ?v | ?v | ?_ | ++"),
    ("SUPPLY",    "early : () / ( ++ |- ++ ) ; early = init ; { c { f : () / ( TAKES |- ++ ) } ; p : () / ( |- c ) ; e : () / ( c |- ++ ) ; p $1 e $1 = [k] true + [u] f u k ; -> c p e ; } ; SUPPLIED later : () / ( ++ |- ++ ) ; later = init ;"),
    ("TAKES",     "++ | ++ | ?a"),
    ("SUPPLIED",  "h : () / ( |- c GIVEN ) ; h = p ; | g : () / ( c GIVEN |- ++ ) ; g = e ; h : () / ( |- ++ ) ; h = p + g ; | g : () / ( |- c GIVEN ) ; g = p ; h : () / ( |- c GIVEN ) ; h = g ; | d := b ; h : () / ( |- d ) ; b := c GIVEN ; h = p ; | d := c GIVEN ; h : () / ( |- d ) ; h = p ;"),
    ("AHEAD",     "{ d := c GIVEN ; p : () / ( |- d ) ; h : () / ( |- d ) ; h = p ; c { f : () / ( TAKES |- ++ ) } ; e : () / ( c |- ++ ) ; p $1 e $1 = [k] true + [u] f u k ; } ; | d := c ; { MARK q : () / ( |- d ) ; } ; { c ; -> MARKED ; } ;"),
];

/// Below this depth, each non-terminal takes its first alternative.
const DEPTH: usize = 9;

const IMPORTS: &str = "<- \"stdlib\";\n<- \"iolib\";\n";

pub fn program(dice: &mut Dice<'_, '_>) -> String {
    let mut text = String::from(IMPORTS);
    for _ in 0..dice.pick(&[1, 1, 1, 2, 2, 3, 0]) {
        expand(dice, "DEFINITION", DEPTH, &mut text);
    }
    expand(dice, "MAIN", DEPTH, &mut text);
    text + "-> main;\n"
}

/// A program that is `ok` just if its one question is answered with yes.
pub fn question(dice: &mut Dice<'_, '_>) -> String {
    let mut text = String::from(IMPORTS);
    expand(dice, "QUESTION", DEPTH, &mut text);
    text + "main : () / (iosys |- ++);\nmain = true;\n-> main;\n"
}

fn expand(dice: &mut Dice<'_, '_>, symbol: &str, depth: usize, text: &mut String) {
    let Some((_, production)) = GRAMMAR.iter().chain(QUESTIONS).find(|(name, _)| *name == symbol) else {
        return text.extend([symbol, if symbol == ";" { "\n" } else { " " }]);
    };
    let symbols: Vec<_> = production.split(' ').collect();
    let alternatives: Vec<_> = symbols.split(|symbol| *symbol == "|").collect();
    let chosen = if depth == 0 { alternatives[0] } else { dice.pick(&alternatives) };
    chosen.iter().for_each(|symbol| expand(dice, symbol, depth.saturating_sub(1), text));
}
