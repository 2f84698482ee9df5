package tex

// The symbols by class. Each line has entries of a character and its names.

const textSymbols = `
# #; $ $ textdollar mathdollar; % %; & &; _ _ textunderscore mathunderscore; § S textsection mathsection;
¶ P textparagraph mathparagraph; † dag textdagger; ‡ ddag textdaggerdbl; © copyright textcopyright;
£ pounds textsterling mathsterling; ¥ yen textyen; € euro texteuro; ® circledR textregistered; ™ texttrademark;
° degree textdegree; ‰ permil textperthousand; ß ss; æ ae; Æ AE; œ oe; Œ OE; ø o; Ø O; å aa; Å AA; ł l; Ł L;
ı i; ȷ j; Ð DH DJ; ð dh eth; Þ TH; þ th; đ dj; µ textmu micro; – textendash; — textemdash; \ textbackslash;
| textbar; < textless; > textgreater; ~ textasciitilde; ^ textasciicircum; • textbullet; · textperiodcentered;
‘ lq textquoteleft; ’ rq textquoteright; “ textquotedblleft; ” textquotedblright; " textquotedbl; … textellipsis;
« guillemotleft guillemetleft; » guillemotright guillemetright; ¡ textexclamdown; ¿ textquestiondown;
± textpm; × texttimes; − textminus; ℃ textcelsius celsius; Ω textohm ohm; ½ textonehalf; ␣ textvisiblespace`

const ordinarySymbols = `
α alpha; β beta; γ gamma; δ delta; ϵ epsilon; ε varepsilon; ζ zeta; η eta; θ theta; ϑ vartheta; ι iota; κ kappa;
ϰ varkappa; λ lambda; μ mu; ν nu; ξ xi; ο omicron; π pi; ϖ varpi; ρ rho; ϱ varrho; σ sigma; ς varsigma; τ tau;
υ upsilon; ϕ phi; φ varphi; χ chi; ψ psi; ω omega; ϝ digamma;
Α Alpha; Β Beta; Γ Gamma; Δ Delta; Ε Epsilon; Ζ Zeta; Η Eta; Θ Theta; Ι Iota; Κ Kappa; Λ Lambda; Μ Mu; Ν Nu; Ξ Xi;
Ο Omicron; Π Pi; Ρ Rho; Σ Sigma; Τ Tau; Υ Upsilon; Φ Phi; Χ Chi; Ψ Psi; Ω Omega;
𝛤 varGamma; 𝛥 varDelta; 𝛩 varTheta; 𝛬 varLambda; 𝛯 varXi; 𝛱 varPi; 𝛴 varSigma; 𝛶 varUpsilon; 𝛷 varPhi; 𝛹 varPsi; 𝛺 varOmega;
ℵ aleph; ℶ beth; ℷ gimel; ℸ daleth; ℏ hbar hslash; 𝚤 imath; 𝚥 jmath; ℓ ell; ℘ wp; ℜ Re; ℑ Im; ∂ partial; ℧ mho;
Ⅎ Finv; ⅁ Game; 𝕜 Bbbk; 𝟙 openone; ∞ infty; ′ prime; ″ dprime; ‴ trprime; ‵ backprime; ∅ emptyset; ⌀ varnothing diameter;
∇ nabla; ⊤ top; ⊥ bot; ∠ angle; ∡ measuredangle; ∢ sphericalangle; ∀ forall; ∃ exists; ∄ nexists; ¬ neg lnot;
∁ complement; ♭ flat; ♮ natural; ♯ sharp; ♣ clubsuit; ♢ diamondsuit; ♡ heartsuit; ♠ spadesuit; \ backslash;
| vert arrowvert bracevert; ‖ | Vert Arrowvert; / slash; △ triangle; ▿ triangledown; ▴ blacktriangle; ▾ blacktriangledown;
□ Box square; ■ blacksquare; ◇ Diamond; ◊ lozenge; ⧫ blacklozenge; ★ bigstar; Ⓢ circledS; ╱ diagup; ╲ diagdown;
✓ checkmark; ✠ maltese; ∎ qed QED; ⋮ vdots; … unicodeellipsis; ⋯ unicodecdots; ∆ increment`

const binarySymbols = `
± pm; ∓ mp; × times; ÷ div; ∗ ast; ⋆ star; ∘ circ; • bullet; ⋅ cdot; ∩ cap; ∪ cup; ⊎ uplus; ⊓ sqcap; ⊔ sqcup;
∨ vee lor; ∧ wedge land; ⧵ setminus; ∖ smallsetminus; ≀ wr; ⋄ diamond; △ bigtriangleup varbigtriangleup;
▽ bigtriangledown varbigtriangledown; ◁ triangleleft; ▷ triangleright; ⊲ lhd; ⊳ rhd; ⊴ unlhd; ⊵ unrhd; ⊕ oplus;
⊖ ominus; ⊗ otimes; ⊘ oslash; ⊙ odot; ◯ bigcirc; † dagger; ‡ ddagger; ⨿ amalg; ∔ dotplus; ⋒ Cap doublecap;
⋓ Cup doublecup; ⊼ barwedge; ⊻ veebar; ⩞ doublebarwedge; ⊟ boxminus; ⊠ boxtimes; ⊡ boxdot; ⊞ boxplus;
⋇ divideontimes; ⋉ ltimes; ⋊ rtimes; ⋋ leftthreetimes; ⋌ rightthreetimes; ⋏ curlywedge; ⋎ curlyvee; ⊝ circleddash;
⊛ circledast; ⊚ circledcirc; ▪ centerdot; ⊺ intercal; ⋖ lessdot; ⋗ gtrdot; − minus; ∙ vysmblkcircle; +; ·`

const relationSymbols = `
=; < lt; > gt; ∶ ratio vcentcolon; ≤ leq le; ≥ geq ge; ≠ neq ne; ≡ equiv; ≢ nequiv; ≺ prec; ≻ succ; ⪯ preceq; ⪰ succeq;
∼ sim thicksim; ≃ simeq; ≈ approx thickapprox; ≉ napprox; ≅ cong; ≍ asymp; ≐ doteq; ≪ ll; ≫ gg; ⊂ subset; ⊃ supset;
⊆ subseteq; ⊇ supseteq; ⊄ nsubset; ⊅ nsupset; ⊏ sqsubset; ⊐ sqsupset; ⊑ sqsubseteq; ⊒ sqsupseteq; ∈ in; ∉ notin;
∋ ni owns; ∌ notni; ⊢ vdash; ⊣ dashv; ⊧ models; ⟂ perp; ∣ mid; ∥ parallel; ⋈ bowtie; ⨝ Join; ⌣ smile; ⌢ frown;
∝ propto varpropto; ≔ coloneqq coloneq; ≕ eqqcolon eqcolon; ∷ Colon dblcolon; ≝ eqdef; ≟ questeq; ≙ wedgeq;
≦ leqq; ≧ geqq; ⩽ leqslant; ⩾ geqslant; ⪕ eqslantless; ⪖ eqslantgtr; ≲ lesssim lsim alt; ≳ gtrsim gsim agt; ⪅ lessapprox;
⪆ gtrapprox; ≊ approxeq; ≂ eqsim; ⋘ lll llless; ⋙ ggg gggtr; ≶ lessgtr; ≷ gtrless; ⋚ lesseqgtr; ⋛ gtreqless;
⪋ lesseqqgtr; ⪌ gtreqqless; ≑ doteqdot Doteq; ≓ risingdotseq; ≒ fallingdotseq; ≖ eqcirc; ≗ circeq; ≜ triangleq;
∽ backsim; ⋍ backsimeq; ⫅ subseteqq; ⫆ supseteqq; ⋐ Subset; ⋑ Supset; ≼ preccurlyeq; ≽ succcurlyeq; ⋞ curlyeqprec;
⋟ curlyeqsucc; ≾ precsim; ≿ succsim; ⪷ precapprox; ⪸ succapprox; ⊲ vartriangleleft; ⊳ vartriangleright; ▵ vartriangle;
⊴ trianglelefteq; ⊵ trianglerighteq; ⊨ vDash; ⊩ Vdash; ⊪ Vvdash; ≏ bumpeq; ≎ Bumpeq; ≬ between; ⋔ pitchfork;
϶ backepsilon; ◀ blacktriangleleft; ▶ blacktriangleright; ∴ therefore; ∵ because;
≮ nless; ≯ ngtr; ≰ nleq; ≱ ngeq; ⪇ lneq; ⪈ gneq; ≨ lneqq lvertneqq; ≩ gneqq gvertneqq; ⋦ lnsim; ⋧ gnsim; ⪉ lnapprox;
⪊ gnapprox; ⊀ nprec; ⊁ nsucc; ⪵ precneqq; ⪶ succneqq; ⋨ precnsim; ⋩ succnsim; ⪹ precnapprox; ⪺ succnapprox; ≁ nsim;
≄ nsimeq; ≇ ncong; ∤ nmid; ∦ nparallel; ⊬ nvdash; ⊭ nvDash; ⊮ nVdash; ⊯ nVDash; ⋪ ntriangleleft; ⋫ ntriangleright;
⋬ ntrianglelefteq; ⋭ ntrianglerighteq; ⊈ nsubseteq; ⊉ nsupseteq; ⊊ subsetneq varsubsetneq; ⊋ supsetneq varsupsetneq;
⫋ subsetneqq varsubsetneqq; ⫌ supsetneqq varsupsetneqq; ⋱ ddots; ⋰ iddots adots;
← leftarrow gets; → rightarrow to; ↑ uparrow; ↓ downarrow; ↔ leftrightarrow; ↕ updownarrow; ⇐ Leftarrow; ⇒ Rightarrow;
⇑ Uparrow; ⇓ Downarrow; ⇔ Leftrightarrow; ⇕ Updownarrow; ⟵ longleftarrow; ⟶ longrightarrow; ⟷ longleftrightarrow;
⟸ Longleftarrow; ⟹ Longrightarrow; ⟺ Longleftrightarrow; ↦ mapsto; ↤ mapsfrom; ⟼ longmapsto; ⟻ longmapsfrom;
↩ hookleftarrow; ↪ hookrightarrow; ↗ nearrow; ↘ searrow; ↙ swarrow; ↖ nwarrow; ↼ leftharpoonup; ↽ leftharpoondown;
⇀ rightharpoonup; ⇁ rightharpoondown; ⇌ rightleftharpoons; ⇋ leftrightharpoons; ⇝ rightsquigarrow leadsto;
↭ leftrightsquigarrow; ⇢ dashrightarrow dasharrow; ⇠ dashleftarrow; ⇇ leftleftarrows; ⇉ rightrightarrows;
⇆ leftrightarrows; ⇄ rightleftarrows; ⇚ Lleftarrow; ⇛ Rrightarrow; ↞ twoheadleftarrow; ↠ twoheadrightarrow;
↢ leftarrowtail; ↣ rightarrowtail; ↫ looparrowleft; ↬ looparrowright; ↶ curvearrowleft; ↷ curvearrowright;
↺ circlearrowleft; ↻ circlearrowright; ↰ Lsh; ↱ Rsh; ⇈ upuparrows; ⇊ downdownarrows; ↿ upharpoonleft;
↾ upharpoonright restriction; ⇃ downharpoonleft; ⇂ downharpoonright; ⊸ multimap; ↚ nleftarrow; ↛ nrightarrow;
↮ nleftrightarrow; ⇍ nLeftarrow; ⇏ nRightarrow; ⇎ nLeftrightarrow`

const openingSymbols = `
( lparen; [ lbrack; { { lbrace textbraceleft; ⟨ langle; ⌊ lfloor; ⌈ lceil; | lvert; ‖ lVert; ⟮ lgroup; ⎰ lmoustache;
⌜ ulcorner; ⌞ llcorner; ⟦ llbracket lBrack; ⟪ llangle lAngle`

const closingSymbols = `
) rparen; ] rbrack; } } rbrace textbraceright; ⟩ rangle; ⌋ rfloor; ⌉ rceil; | rvert; ‖ rVert; ⟯ rgroup; ⎱ rmoustache;
⌝ urcorner; ⌟ lrcorner; ⟧ rrbracket rBrack; ⟫ rrangle rAngle; !`

const punctuationSymbols = `. ldotp; · cdotp; ,`

const sumSymbols = `
∑ sum; ∏ prod; ∐ coprod; ⋂ bigcap; ⋃ bigcup; ⨆ bigsqcup; ⨅ bigsqcap; ⋁ bigvee; ⋀ bigwedge; ⨀ bigodot; ⨁ bigoplus;
⨂ bigotimes; ⨄ biguplus; ⨉ bigtimes; ∫ intop; ∮ ointop`

const integralSymbols = `∫ int; ∬ iint; ∭ iiint; ⨌ iiiint; ∮ oint; ∯ oiint; ∰ oiiint; ∲ varointclockwise; ∳ ointctrclockwise`

// The functions whose names are set upright, with their scripts beside them and as limits.
const (
	functions = `arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sin sinh tan tanh
		arccot arcsec arccsc arsinh arcosh artanh sech csch sgn tr Tr diag rank erf`
	limitFunctions = `det gcd inf lim max min Pr sup`
)

// negations has each relation before its negation, for \not.
const negations = "=≠<≮>≯≤≰≥≱≡≢∼≁≃≄≈≉≅≇≍≭∈∉∋∌⊂⊄⊃⊅⊆⊈⊇⊉⊑⋢⊒⋣≺⊀≻⊁∣∤∥∦⊢⊬⊨⊭∃∄←↚→↛↔↮⇐⇍⇒⇏⇔⇎"

// substitute returns how to build a symbol of LaTeX or AMS from others, for the fonts
// that lack it, as Latin Modern Math does all these.
func substitute(r rune) string {
	over := func(top, bottom string) string {
		return `\ooalign{$\raise3mu{` + top + `}$\cr$\lower6mu{` + bottom + `}$}`
	}
	const dash, unequal = `\scalebox{.35}[1]{${-}$}`, `\vcenter{\scalebox{1}[.7]{$≠$}}`
	return map[rune]string{
		'⧵': `∖`, '⨝': `⋈`, '⩞': `⌆`, '╱': `\big/`, '╲': `\big\backslash`, '⎰': `\smallint`, '⎱': `\reflectbox{$\smallint$}`,
		'▴': `\scalebox{.75}{$▲$}`, '▾': `\scalebox{.75}{$▼$}`, '▵': `\scalebox{.75}{$△$}`, '▿': `\scalebox{.75}{$▽$}`,
		'★': `\vcenter{\scalebox{2}{$⋆$}}`, '◇': `\vcenter{\scalebox{1.6}{$⋄$}}`,
		'⧫': `\vcenter{\scalebox{.55}[.85]{\rotatebox{45}{$■$}}}`,
		'ϝ': `\mathsfit F`, '϶': `\reflectbox{$ϵ$}`, 'Ⅎ': `\rotatebox[origin=c]{180}{$\mathsf F$}`, '⅁': `\rotatebox[origin=c]{180}{$\mathsf G$}`,
		'Ⓢ': `\textcircled{S}`, '⋔': `\ooalign{$∩$\cr\scalebox{1}[.8]{$\raise4mu|$}}`,
		'⇢': dash + dash + `\scalebox{.6}[1]{$→$}`, '⇠': `\scalebox{.6}[1]{$←$}` + dash + dash,
		'⫅': over("⊂", "="), '⫆': over("⊃", "="), '⫋': over("⊂", unequal), '⫌': over("⊃", unequal),
		'⪷': over("≺", "≈"), '⪸': over("≻", "≈"), '⪵': over("≺", unequal), '⪶': over("≻", unequal),
		'⪹': over("≺", `\scalebox{1}[.8]{$≉$}`), '⪺': over("≻", `\scalebox{1}[.8]{$≉$}`),
	}[r]
}

// Substitute returns a symbol built from others, or nil if there is no way to.
func Substitute(r rune) List {
	source := substitute(r)
	if source == "" {
		return nil
	}
	list, _ := Parse(source, nil) // a test parses each
	return list
}
