//! Programs with holes, for what shapes cannot describe.
//!
//! | hole | filled with |
//! | --- | --- |
//! | `$n` `$c` `$C` | a number, a small count, a large count |
//! | `$l` `$f` | a list of two or more numbers, a function from numbers to numbers |
//! | `$v` `$a` `$T` | any data, any value, any type |
//! | `$o` `$O` | an operator on numbers, any binary operator |

/// Valid programs.
pub const IDIOMS: &[&str] = &[
    // A `;` in a body.
    "fun p ( k ) { k $o $n ; } let r = p $n ; _prim_print r",
    "fun p ( k ) { _prim_print k ; _prim_print $v ; } p $v ; p $v",
    "fun p ( k ) { _prim_print k ; k } let r = p $v ; _prim_print r",
    "fun p ( k ) { if ( k > 0 ) { _prim_print k ; p ( k - 1 ) ; } { _prim_print $v ; } } p $c",
    // The first function finds the second through its caller.
    "fun p ( k ) { if ( k < 1 ) { $n } { q ( k - 1 ) } } fun q ( k ) { if ( k < 1 ) { $n } { $n $o p ( k - 1 ) } } \
     _prim_print ( p $c ) _prim_print ( q $c )",
    "fun p ( k ) { q k } fun r ( q ) { p $n } _prim_print ( r $f ) _prim_print ( r $f )",
    // Closures.
    "fun p ( k , q ) { if ( k < 1 ) { q } { fun r ( t ) { q ( t $o k ) } p ( k - 1 , r ) } } \
     _prim_print ( p ( $c , $f ) $n )",
    "let u = $v ; fun p ( k ) { u } let u = $v ; fun q ( k ) { ( p k , u ) } let u = 0 ; _prim_print ( q 0 )",
    "fun p ( k ) { fun q ( t ) { fun r ( u ) { ( k , t , u ) } r } q } let s = p $v ; _prim_print ( s $v $v , s 1 2 )",
    "fun p ( k ) { if ( k ) { let u = $v ; } { } fun q ( t ) { u } q } let u = $v ; _prim_print ( p 0 0 , p 1 0 )",
    "fun p ( k ) { if ( k < 1 ) { 0 } { p ( k - 1 ) + 1 } } let q = p ; fun p ( k ) { 7 } _prim_print ( q $c , p 0 )",
    "fun p ( q , r ) { _prim_len r if ( _reg_out == 1 ) { [ q ( r . 0 ) ; ] } \
     { _prim_tail r let t = _reg_out ; [ q ( r . 0 ) ; ] @ p ( q , t ) } } _prim_print ( p ( $f , $l ) )",
    // Lists that share a past.
    "let p = $l ; let q = p @ $l ; let r = p @ [ $n ; ] ; let q . 0 = $n ; let p . 1 = $n ; _prim_print ( p , q , r )",
    "fun p ( q ) { _prim_tail q let r = _reg_out ; let r . 0 = $n ; ( q , r @ q , _reg_out ) } _prim_print ( p $l )",
    "fun p ( k , q ) { if ( k < 1 ) { q } { let q . 1 = q . 0 $o k ; p ( k - 1 , q @ [ k ; ] ) } } \
     let r = $l ; _prim_print ( p ( $c , r ) , r )",
    "fun p ( k ) { _prim_len [ ] ( [ ] , _reg_out , k ) } _prim_print ( p [ ] ) _prim_print [ [ ] ; ]",
    // One call site, several terms.
    "fun p ( q , r ) { q r } fun t ( u ) { _prim_print ( u , u ) } \
     p ( _prim_print , $v ) p ( t , $v ) p ( _prim_print , $v )",
    "fun p ( q ) { q $l _reg_out } _prim_print ( p _prim_len ) _prim_print ( p _prim_tail ) _prim_print _prim_len",
    "fun p ( k ) { if ( k ) { $v } { $v } } fun q ( k ) { [ p k ; ] } _prim_print ( q 0 , q 1 , q 0 )",
    "fun p ( k , q ) { if ( k < 1 ) { q } { p ( k - 1 , [ q ; ] ) } } _prim_print ( p ( $c , $v ) )",
    "fun p ( k ) { if ( k ) { k + 1 } { 2 * 3 } } fun q ( k ) { 2 $o p k $o 5 } _prim_print ( q 0 , q $n , q 0 )",
    "fun p ( k ) { _prim_type k _reg_out } _prim_print ( p $a , p $a , p _prim_len , p [ ] , Primitive )",
    "fun p ( k , u ) { if ( k ) { fun fun ( t ) { } } { } fun u ( u ) { _prim_print u } } p ( 0 , $n ) ; p ( 1 , $n )",
    // The edges of doubles.
    "fun p ( k , t ) { ( k $o t , - k , if ( k ) { 1 } { 2 } , [ k ; ] == [ t ; ] ) } \
     _prim_print ( p ( 0 / 0 , $n ) , p ( - 0 , 0 ) , p ( 1 / 0 , - 1 / 0 ) )",
    "fun p ( k , t ) { if ( k $o t ) { 1 } { 2 } } _prim_print ( p ( 0 / 0 , $n ) , p ( 2 , 2 ) , p ( $n , $n ) )",
    // Loops: arguments that change places, output between rounds, and variables that a later round can see.
    "fun p ( k , r , t , u ) { if ( k ) { p ( k - 1 , t , u , r ) } { ( r , t , u ) } } _prim_print ( p ( $c , 1 , \
     2 , $n ) )",
    "fun p ( r , t , k ) { if ( k < 1 ) { r - t } { p ( t , r $o k , k - 1 ) } } _prim_print ( p ( $n , 3 , $c ) )",
    "fun p ( k , r , t ) { if ( k > 0 ) { p ( k - 1 , k , r ) } { [ r ; t ; ] } } _prim_print ( p ( 3 , $n , $n ) )",
    "fun p ( k ) { if ( k ) { _prim_print k ; p ( k - 1 ) } { $n } } \
     fun q ( k ) { let r = 7 p ( k + 1 ) ; _prim_print r } q $c",
    "fun p ( k ) { if ( k ) { let t = k * 2 ; p ( k - 1 ) } { q 0 } } fun q ( k ) { t } let t = $n ; _prim_print ( \
     p 2 , p 0 , p $c )",
    "fun p ( k ) { fun q ( t , u ) { if ( t ) { q ( t - 1 , u $o k ) } { u } } q ( $c , k ) } _prim_print ( p $n , \
     p $n )",
    "fun p ( k ) { if ( k > 1 ) { p ( k - 1 ) ; } { if ( k ) { p 0 } { 2 $o $n } } } _prim_print [ p 3 ]",
    "fun p ( k ) { if ( k ) { p ( k - 1 ) } { 2 $o $n } } _prim_print ( p $c $o 3 )",
    // Many paths through one body.
    "fun p ( k , t ) { let r = if ( k > 1 ) { k } { t } ; let s = if ( t > 1 ) { 5 } { r $o k } ; let u = if ( k == \
     t ) { s } { 6 } ; if ( r < u ) { ( r , s , u ) } { ( u , k , t ) } } _prim_print ( p ( 0 , 0 ) , p ( 2 , 0 ) , \
     p ( 0 , 2 ) , p ( 2 , 2 ) , p ( $n , $n ) )",
    "fun r ( u ) { fun p ( k , t ) { if ( k < 1 ) { t } { p ( k - 1 , ( if ( k > 2 ) { t } { u } ) + ( if ( k == 2 \
     ) { 2 } { k } ) + ( if ( k == 4 ) { t } { 3 } ) ) } } p } _prim_print ( r $n ( 5 , $n ) )",
    "fun p ( k ) { if ( k < 2 ) { k } { ( p ( k - 1 ) ) + ( p ( k - 2 ) ) * ( p ( k - 3 ) ) - ( p 0 ) } } \
     _prim_print ( p 4 )",
    "fun p ( k , t ) { let r = k < t ; let u = k > 1 ; if u { if r { r } { u } } { r + u } } _prim_print ( p ( 2 , \
     3 ) , p ( $n , $n ) )",
    "fun q ( t ) { _prim_len t _reg_out } fun p ( t ) { let r = q t ; if ( r > 2 ) { r } { if ( q t == 2 ) { 7 } { \
     if ( q t ) { 8 } { 9 } } } } _prim_print ( p $l , p [ $n ; ] , p [ ] )",
    // Paths that meet while a `let` waits, and a later callee or round that needs what they carry.
    "fun p ( k , q ) { let q . 1 = ( if ( k > 1 ) { 1 } { k } ) + ( if ( k > 2 ) { 2 } { k } ) + ( if ( k ) { 3 } \
     { 4 } ) ; k } _prim_print ( p ( 0 , $l ) , p ( 1 , $l ) , p ( 2 , $l ) , p ( 3 , $l ) )",
    "fun p ( k , q ) { let q . ( ( if ( k > 1 ) { 1 } { k } ) * ( if ( k > 2 ) { 0 } { 1 } ) * ( if ( k ) { 1 } \
     { 0 } ) ) = $n ; k } _prim_print ( p ( 0 , $l ) , p ( 1 , $l ) , p ( 2 , $l ) , p ( 3 , $l ) )",
    "fun r ( u ) { fun p ( k , t ) { if ( k > 2 ) { let s = u ; } { } if ( k > 1 ) { let s = t ; } { } if ( k == 4 ) \
     { let t = k ; } { } if ( k ) { u $o ( p ( k - 1 , t + u ) ) } { t } } p } _prim_print ( r $n ( 5 , $n ) )",
    // Results that a caller goes on with.
    "fun p ( k ) { if ( k ) { ( k , p ( k - 1 ) ) == ( 1 , ( 0 , 0 ) ) } { ( k , $n ) } } _prim_print ( p 0 , p 1 )",
    "fun p ( k , t ) { if ( k ) { q ( p ( k - 1 , t ) ) } { ( t , k , $n ) } } fun q ( r , t , u ) { ( t , u $o r , \
     r ) } _prim_print ( p ( $c , $n ) )",
    "fun p ( k ) { if ( k ) { k < 2 + k * ( p ( k - 1 ) ) } { $n } } _prim_print ( p $c )",
    // A word that is bound once, and later again.
    "fun p ( k ) { u } let u = $v ; fun q ( u ) { _prim_print u ( p 0 , p 1 ) } _prim_print ( p 0 ) _prim_print ( q \
     $v )",
    "fun p ( k ) { if ( k ) { ( p ( k - 1 ) ) $o u } { u } } fun q ( k ) { let u = k ; ( p k ) + ( p 1 ) } fun r ( \
     u ) { ( p 2 , q 2 , p 1 , q $c ) } _prim_print ( r $n , r $n )",
    // Versions of one list.
    "fun p ( q , k ) { let q . 0 = k ; let r = q ; let q . 1 = k + 1 ; let t = q ; let q . 0 = $n ; _prim_tail q \
     let q . 1 = 0 ; let r . 1 = 9 ; ( q , t @ [ k ; ] , r , _reg_out , r == t ) } _prim_print ( p ( $l , $n ) )",
    "fun p ( q , k ) { let q . k . 1 = k ; let r = q ; let q . 0 . k = $n ; ( q . k . k , r , q ) } _prim_print ( p \
     ( [ $l ; $l ; ] , 1 ) )",
    "fun p ( q , k ) { let r = [ k ; ] @ q ; let t = [ 1 ; ] @ r ; let u = [ 2 ; 3 ; ] @ r ; _prim_tail t ( [ 4 ; ] \
     @ _reg_out , t @ [ 5 ; ] , t @ q , q @ u , u ) } _prim_print ( p ( $l , $n ) )",
];

/// Valid programs that run for long enough to make stacks, lists and garbage grow.
pub const MARATHONS: &[&str] = &[
    "fun p ( k ) { if ( k < 1 ) { $n } { k $o p ( k - 1 ) } } _prim_print ( p $C )",
    "fun p ( k , t ) { if ( k < 1 ) { t } { p ( k - 1 , t $o k ) } } _prim_print ( p ( $C , $n ) )",
    "fun p ( k ) { if ( k > 0 ) { _prim_print ( k / 7 ) ; p ( k - 1 ) ; } { } } p $C",
    "fun p ( k , t ) { if ( k ) { p ( k - 1 , t @ [ k ; ] ) } { t } } let r = $l ; _prim_print ( p ( $C , r ) , r )",
    "fun p ( k ) { if ( k ) { [ k ; ] @ p ( k - 1 ) } { $l } } let r = p $C ; let r . 20 = $n ; \
     fun q ( t , u ) { _prim_len t if ( _reg_out ) { _prim_tail t q ( _reg_out , u $o t . 0 ) } { u } } \
     _prim_print ( q ( r , 1 ) , r )",
    "fun p ( k , q ) { fun r ( t ) { q ( t + k ) } if ( k ) { p ( k - 1 , r ) } { r } } _prim_print ( p ( $C , $f ) 1 )",
    "fun p ( k ) { if ( k ) { ( p ( k - 1 ) , k ) } { u } } fun q ( u ) { p $C } _prim_print ( q $v )",
    "fun p ( k ) { if ( k ) { k ; p ( k - 1 ) } { } } _prim_print [ p $C ]",
    "fun p ( k ) { if ( k < 2 ) { k } { ( p ( k - 1 ) ) $o ( p ( k - 2 ) ) } } _prim_print ( p 8 )",
    "fun p ( k , q ) { if ( k ) { let q . ( k > 9 ) = k ; p ( k - 1 , q ) } { q } } let r = p ( 1 , $l ) ; \
     _prim_print ( p ( $C , r ) , r )",
    "fun p ( k , q ) { if ( k ) { p ( k - 1 , [ k ; ] @ q @ [ 0 - k ; 1 ; ] ) } { q } } _prim_print ( p ( $C , $l ) \
     )",
    "fun p ( k ) { if ( k ) { _prim_print k ; k ; p ( k - 1 ) } { } } p $C",
];

/// A rebinding, and code over the number `u` that is well-written with and without it.
pub const SECOND_MEANINGS: &[(&str, &str)] = &[
    ("fun - ( t ) { t * 3 }", "_prim_print ( - u )"),
    ("let - = 7 ;", "u - 1 ;"),
    ("fun + ( t ) { _prim_print t }", "u + 2 ;"),
    ("fun * ( t ) { _prim_print t }", "u * 2 ;"),
    ("let / = 4 ;", "u / 2 ;"),
    ("fun < ( t ) { _prim_print t }", "u < 2 ;"),
    ("let == = 5 ;", "u == 2 ;"),
    ("fun @ ( t ) { _prim_print t }", "[ u ; ] @ [ 2 ; ] ;"),
    ("let . = 1 ;", "[ u ; ] . 0 ;"),
    ("let ; = 9 ;", "_prim_print u ;"),
    ("let [ = 1 ; let ] = 2 ;", "[ u ; ] ;"),
    ("let ( = 1 ; let ) = 2 ;", "( u ) ;"),
    ("let = = 1 ; fun let ( t ) { _prim_print t }", "let u = 5 ; _prim_print u"),
    ("fun if ( t ) { _prim_print t }", "if ( u ) { _prim_print 1 } { _prim_print 2 }"),
    ("let switch = 1 ; let | = 2 ; let -> = 3 ; let end = 4 ;", "switch | 1 -> { _prim_print u } end"),
    ("let q = _prim_print ; fun _prim_print ( t ) { q [ t ; ] }", "_prim_print u"),
    ("let _prim_len = _prim_tail ;", "_prim_len [ u ; 4 ; ] _prim_print _reg_out"),
    ("let _reg_out = 8 ; fun _prim_tail ( t ) { }", "_prim_tail [ u ; 4 ; ] _prim_print _reg_out"),
    ("let Num = List Num ;", "_prim_type ( u : Num ) _prim_print _reg_out"),
    ("let : = 6 ;", "u : Num 1 ;"),
    ("fun u ( t ) { _prim_print t }", "u 3 ;"),
    ("let u = _prim_print ;", "u 3 ;"),
];

/// Ways to run the same code `$U` with and without the rebinding `$R`.
pub const STAGINGS: &[&str] = &[
    "fun p ( k , u ) { if ( k ) { $R } { } $U } p ( 0 , $n ) ; p ( 1 , $n ) ; p ( 0 , $n )",
    "fun p ( k ) { if ( k ) { $R } { } fun r ( u ) { $U } r } p 0 $n ; p 1 $n ; p 0 $n",
    "let u = $n ; fun p ( k ) { $U } p 0 ; { $R fun r ( k ) { $U } p 0 ; r 0 ; } p 0",
    "fun p ( u ) { { $U } { $R $U } $U } p $n ; p $n",
    "fun p ( k , u ) { if ( k ) { p ( k - 1 , u + 1 ) ; } { } if ( k == 1 ) { $R } { } $U } p ( 2 , $n )",
];

/// Programs that fail, or that lean on a gap or a quirk. They belong to `invalid`.
pub const CORNERS: &[&str] = &[
    // Code that leaves something other than a value.
    "_prim_print ( - if 1 { $n ) } { }",
    "_prim_print ( - if 1 { $n , } { } $n )",
    "_prim_print ( - if 1 { $a , $a ) } { }",
    "fun p ( k ) { k , $v } _prim_print ( p $v ) _prim_print ( 1 , p $v , 2 )",
    "fun p ( k ) { k , 1 , } _prim_print ( $v , p $v 2 )",
    "fun p ( k ) { k ; k ; } _prim_print [ p $v ]",
    "fun p ( k ) { k $o } _prim_print ( p $n $n )",
    "fun p ( k ) { $o k } _prim_print ( $n p $n )",
    "fun p ( k ) { ( k $o } let r = p $n $n ) ; _prim_print r",
    "fun p ( k ) { . k } _prim_print ( $l p $c )",
    "fun p ( k ) { let r = } p 0 $v ; _prim_print r",
    "fun p ( k ) { let } p 1 = $v ; _prim_print ( k , } )",
    "fun p ( k ) { fun } p 0 ( t ) { _prim_print ( k , t ) } } $v",
    "fun p ( k ) { _prim_print } p 0 $v",
    "fun p ( k ) { if k } p $c { _prim_print 1 } { _prim_print 2 }",
    "fun p ( k ) { if k { 1 } } _prim_print ( p $c { 2 } )",
    "fun p ( k ) { k -> } p 1 { 2 }",
    "if 1 { if $c } { } { _prim_print 1 } { _prim_print 2 }",
    "if 1 { fun p ( k } { } t ) { _prim_print t } p ( 1 , $v )",
    "if $c { let r = } { _prim_print } $v ;",
    "fun p ( k ) { | k -> { _prim_print k } } switch p $c p $n end",
    "fun p ( k ) { _prim_print k ; k } _prim_print ( p $v )",
    "fun p ( k ) { k ; } _prim_print ( p $v )",
    // Scopes.
    "} _prim_print 1 }",
    "{ let r = $v ; { _prim_print r",
    "fun p ( k ) { let { = 1 ; let } = 2 ; } p $v _prim_print k",
    "fun p ( k ) { let { = 1 ; { let r = k ; } } } p $v",
    "fun p ( { ) { { } } p $v _prim_print 1",
    "fun p ( } ) { 1 } p _prim_print $v",
    "let } = $f ; fun p ( k ) { k } p 1 2",
    // Indices.
    "_prim_print ( $l . $n )",
    "_prim_print ( $l . ( - $n / 4 ) )",
    "_prim_print ( $l . ( 0 / 0 ) )",
    "let 1 = $l ; let 1 . 0 = $n ; _prim_print 1",
    "fun p ( 2 ) { let 2 . 0 = $n ; 2 } _prim_print ( p $l )",
    "_prim_print ( [ ] . ( $c / 4 - 1 ) )",
    "_prim_tail [ $n ; ] let r = _reg_out ; let r . ( $c / 4 - 1 ) = $n ; _prim_print r",
    "_prim_print ( $a . $c )",
    "let r = $l ; let r . $n = $a ; _prim_print r _prim_print ( r . 0 $o r . 1 )",
    "let r = $a ; let r . $c = $a ; _prim_print r",
    "let r = [ $a ; ] ; let r . 0 . $c = $a ; _prim_print r",
    "let r . 0 = 1 ;",
    "let + . 0 = 1 ;",
    "fun p ( k ) { let r . 0 = k ; r } let r = $l ; _prim_print ( p $v , r )",
    // Operators and primitives on anything.
    "fun p ( k ) { k $O k } _prim_print ( p $n ) _prim_print ( p $a )",
    "fun p ( k , t ) { k $O t } _prim_print ( p ( $n , $n ) ) _prim_print ( p ( $a , $a ) )",
    "fun p ( k ) { - k } _prim_print ( p $n ) _prim_print ( p $a )",
    "fun p ( k ) { if k { 1 } { 2 } } _prim_print ( p $n ) _prim_print ( p $a )",
    "fun p ( k ) { _prim_tail k _prim_tail _reg_out _reg_out } _prim_print ( p $l ) _prim_print ( p $a )",
    "fun p ( k ) { _prim_len k _prim_print k _reg_out } _prim_print ( p $l ) _prim_print ( p $a )",
    "fun p ( k , t ) { [ k ; t ; ] } _prim_print ( p ( 1 , 2 ) ) _prim_print ( p ( $a , $a ) )",
    "let r = ( $v , $v ) ; let t = r @ r ; _prim_print t fun p ( k , u ) { k } _prim_print ( p t )",
    "let r = $l == $l ; _prim_print r _prim_print ( r $O r )",
    "_prim_print ( ( $c , $f ) == ( $c , $f ) )",
    "_prim_print ( _prim_len != _prim_len )",
    "_prim_print ( [ ] $O [ ] ) _prim_print ( [ ] @ $l )",
    "fun p ( k ) { _prim_print k _prim_tail k p _reg_out } p $l",
    "fun p ( k ) { if ( k ) { p ( k - 1 ) ; } { _prim_print ; $n } } let r = 7 p $c _prim_print r",
    // Terms that lie about their values.
    "fun p ( k ) { k $o $n } _prim_print ( p $n ) _prim_print ( p ( $a : Num ) )",
    "_prim_print ( ( $a : Num ) == ( $a : Num ) )",
    "_prim_print ( ( $a : Closure ) $n )",
    "( $a : Primitive ) $l _prim_print _reg_out",
    "let r = $a : ( List $T ) ; _prim_print ( r @ r ) _prim_type ( r . $c ) _prim_print _reg_out",
    "_prim_print ( $l . ( $a : Num ) )",
    "fun p ( k , t ) { _prim_type t ( k , _reg_out ) } _prim_print ( p ( $a : ( Product ( Num , $T ) ) ) )",
    "switch | ( $a : Num ) -> { _prim_print 1 } end",
    "let r = $a : ( Type $T ) ; _prim_print ( r , List r ) _prim_type ( 1 : r ) _prim_print _reg_out",
    // Types.
    "_prim_print ( $T $T )",
    "_prim_print ( $T ( $T , $T ) )",
    "_prim_print ( $T ( $T , $a ) )",
    "_prim_print ( $T ( 0 : Product ) )",
    "_prim_print ( $T ( 0 : ( Product ( Type $T ) ) ) )",
    "_prim_print ( ( $T : Num ) == ( $T : Num ) ) _prim_print ( List , Type , Product )",
    // Names and parameters.
    "let 1 = $v ; fun 2 ( 3 ) { 3 } _prim_print ( 1 , 2 ) let 1 . 0 = 4 ;",
    "fun p ( k , k ) { k } _prim_print ( p ( $v , $v ) )",
    "fun p ( k t ) { t } _prim_print ( p ( $v , $v ) ) _prim_print ( p $v )",
    "fun p ( ( ( k ) ) , ( ) , ) { k } _prim_print ( p ( $v , $v ) )",
    "fun p ( k , ( t , u ) ) { u } _prim_print ( p ( 1 , ( 2 , 3 ) ) ) _prim_print ( p ( $v , $v ) )",
    "fun p ( k ) { t } { let t = $v ; _prim_print ( p 0 ) } p 0",
    "fun p ( k ) { if ( k ) { let t = k ; } { } t } _prim_print ( p 1 ) _prim_print ( p 0 )",
    "fun p ( k ) { _reg_out } _prim_len $l _prim_print ( p 0 )",
    "let < = $n ; _prim_print [ < < ] let + = $n ; _prim_print ( 2 * + )",
    // Switches that choose nothing.
    "fun p ( k ) { switch | k -> { _prim_print k } | 0 -> { 1 } end } p $c p 0",
    "switch end _prim_print 1",
    "fun p ( k ) { switch | k == k -> { 1 } end } _prim_print ( p $n ) _prim_print ( p $v )",
    // Calls that leave their scopes unbalanced, around and inside those that do not.
    "fun p ( k ) { _prim_print k if ( k ) { p ( k - 1 ) } { if u } } fun q ( u ) { p $c { k } { u } } _prim_print ( \
     q $c )",
    "fun p ( k ) { if ( k ) { ( u , p ( k - 1 ) , u ) } { u , 1 ) } } fun q ( u ) { ( p $c } _prim_print ( q $n )",
    "fun p ( k ) { fun q ( t ) { t $o k } _prim_print ( r q ) ( k } fun r ( q ) { q 2 } p 1 ) p 2 ) p 3 ) p 4 ) p 5 \
     ) p 6 )",
    "fun p ( k ) { let } = k ; if ( k ) { p ( k - 1 ) } { } } p $c _prim_print k",
    "fun p ( k ) { let u . k = $n ; u } fun q ( u ) { ( p 0 , p $c , u ) } _prim_print ( q $l ) _prim_print ( q $a \
     )",
    "fun p ( k , t ) { k . t } _prim_print ( p ( $l , $n ) ) _prim_print ( p ( $l , - $n / 4 ) ) _prim_print ( p ( \
     $l , $a : Num ) )",
];
