package tex

// prelude defines the commands that are made of others.
const prelude = `
\def\sp{^} \def\sb{_} \def\arraystretch{1}

% Fractions and roots
\def\binom#1#2{\genfrac(){0pt}{}{#1}{#2}} \def\dbinom#1#2{\genfrac(){0pt}0{#1}{#2}} \def\tbinom#1#2{\genfrac(){0pt}1{#1}{#2}}
\def\dfrac#1#2{\genfrac{}{}{}0{#1}{#2}} \def\tfrac#1#2{\genfrac{}{}{}1{#1}{#2}}
\def\nicefrac#1#2{{{}^{#1}\mkern-3mu/\mkern-2mu{}_{#2}}} \let\sfrac\nicefrac
\def\choose{\atopwithdelims()} \def\brack{\atopwithdelims[]} \def\brace{\atopwithdelims\{\}}
\def\root#1\of{\sqrt[{#1}]} \def\leftroot#1{} \def\uproot#1{}

% Stacks and tables
\def\stackrel#1#2{\mathrel{\mathop{#2}\limits^{#1}}}
\def\buildrel#1\over#2{\mathrel{\mathop{\kern0pt#2}\limits^{#1}}}
\def\overunderset#1#2#3{\overset{#1}{\underset{#2}{#3}}}
\def\sideset#1#2#3{\mathop{\mathopen{\vphantom{#3}}#1\!#3\nolimits#2}}
\def\prescript#1#2#3{{\vphantom{#3}}^{\phantom{#1}}_{\phantom{#2}}
	\mathllap{{\vphantom{#3}}^{#1}_{\vphantom{#2}}}\mathllap{{\vphantom{#3}}^{\vphantom{#1}}_{#2}}#3}
\def\pmatrix#1{\left(\,\matrix{#1}\,\right)} \def\cases#1{\left\{\,\plaincases{#1}\right.}
\def\vline{\vrule} \def\tabularnewline{\\} \def\hidewidth{}
\newcommand\shoveleft[2][0pt]{\hspace{#1}#2\hfill} \newcommand\shoveright[2][0pt]{\hfill#2\hspace{#1}}

% Operators
\def\limsup{\operatorname*{lim\,sup}} \def\liminf{\operatorname*{lim\,inf}}
\def\injlim{\operatorname*{inj\,lim}} \def\projlim{\operatorname*{proj\,lim}}
\def\argmax{\operatorname*{arg\,max}} \def\argmin{\operatorname*{arg\,min}}
\def\varlimsup{\operatorname*{\overline{lim}}} \def\varliminf{\operatorname*{\underline{lim}}}
\def\varinjlim{\operatorname*{\underrightarrow{lim}}} \def\varprojlim{\operatorname*{\underleftarrow{lim}}}
\def\operatornamewithlimits#1{\operatorname*{#1}}
\def\smallint{\mathop{\mathchoice{\textstyle\int}\int\int\int}\nolimits} \def\idotsint{\int\cdots\int}
\def\bmod{\mathchoice{\mkern1mu}{\mkern1mu}{\mkern5mu}{\mkern5mu}\mathbin{\mathrm{mod}}\mathchoice{\mkern1mu}{\mkern1mu}{\mkern5mu}{\mkern5mu}}
\def\pod#1{\mkern8mu(#1)} \def\pmod#1{\pod{\mathrm{mod}\mkern6mu#1}} \def\mod#1{\mkern12mu\mathrm{mod}\,\,#1}

% Symbols
\def\ldots{\mathinner…} \def\cdots{\mathinner⋯} \let\mathellipsis\ldots \let\hdots\ldots
\let\dotsc\ldots \let\dotso\ldots \let\dotsb\cdots \let\dotsm\cdots \def\dotsi{\!\cdots}
\def\colon{\mskip2mu{:}\mskip6mu} \def\And{\mathrel{\;\&\;}}
\def\iff{\;⟺\;} \def\implies{\;⟹\;} \def\impliedby{\;⟸\;}
\def\joinrel{\mathrel{\mkern-3mu}} \def\relbar{\mathrel{\smash-}} \def\Relbar{=}
\def\lhook{\mathrel{\raise5mu{\scalebox{.5}{$⊂$}}\mkern-2mu}} \def\rhook{\mathrel{\mkern-2mu\raise5mu{\scalebox{.5}{$⊃$}}}}
\def\mapstochar{\mathrel{\mathrlap{\mkern1mu\rule[1.5mu]{.7mu}{6mu}}}}
\def\shortmid{\mathrel{\scalebox{.7}{$∣$}}} \def\shortparallel{\mathrel{\scalebox{.7}{$∥$}}}
\def\nshortmid{\mathrel{\scalebox{.7}{$∤$}}} \def\nshortparallel{\mathrel{\scalebox{.7}{$∦$}}}
\def\smallsmile{\mathrel{\vcenter{\scalebox{.8}{$⌣$}}}} \def\smallfrown{\mathrel{\vcenter{\scalebox{.8}{$⌢$}}}}
\def\nleqq{\not≦} \def\ngeqq{\not≧} \def\nleqslant{\not⩽} \def\ngeqslant{\not⩾} \def\npreceq{\not⪯} \def\nsucceq{\not⪰}
\def\nsubseteqq{\not⫅} \def\nsupseteqq{\not⫆} \def\lambdabar{{\mathrlap{\mkern1mu\lower1mu¯}λ}}
\def\surd{\vcenter{\mathchar"270}} \def\dotfill{\ldots} \def\hrulefill{\rule{1em}{.4pt}}
\def\rightarrowfill{⟶} \def\leftarrowfill{⟵} \def\SS{\text{SS}}
\def\upalpha{\mathrm α} \def\upbeta{\mathrm β} \def\upgamma{\mathrm γ} \def\updelta{\mathrm δ} \def\upmu{\mathrm μ}
\def\upnu{\mathrm ν} \def\uppi{\mathrm π} \def\uptau{\mathrm τ} \def\bold#1{\mathbf{#1}}
\def\Bra#1{\left⟨#1\right|} \def\Ket#1{\left|#1\right⟩}
\def\TeX{\text{T\kern-.1667em\lower.5ex\text{E}\kern-.125emX}}
\def\LaTeX{\text{L\kern-.36em\raise.205em\scalebox{.7}{A}\kern-.15em\TeX}}
\def\symbol#1{\char#1 } \def\textcircled#1{\ooalign{$◯$\cr$\vcenter{\scalebox{.8}{#1}}$}}
\def\skew#1#2#3{{#2{#3\mkern#1mu}\mkern-#1mu}} \def\accentset#1#2{\overset{\scriptscriptstyle#1}{#2}}

% Boxes and spaces
\def\null{\hbox{}} \def\strut{\rule[-3.6pt]{0pt}{12pt}} \def\mathstrut{\vphantom(}
\def\rlap#1{\mathrlap{\mbox{#1}}} \def\llap#1{\mathllap{\mbox{#1}}} \def\clap#1{\mathclap{\mbox{#1}}}
\def\lefteqn#1{\mathrlap{\displaystyle#1}} \def\fbox#1{\framebox{#1}} \def\boxed#1{\framebox{$\displaystyle#1$}}
\newcommand\parbox[3][c]{\makebox[#2][l]{#3}} \def\centerline#1{\mbox{#1}}
\def\reflectbox#1{\scalebox{-1}[1]{#1}}
\def\textsuperscript#1{{}^{\text{#1}}} \def\textsubscript#1{{}_{\text{#1}}} \def\oldstylenums#1{\text{#1}}
\def\mathpalette#1#2{\mathchoice{#1\displaystyle{#2}}{#1\textstyle{#2}}{#1\scriptstyle{#2}}{#1\scriptscriptstyle{#2}}}
\def\smallskip{\vspace{3pt}} \def\medskip{\vspace{6pt}} \def\bigskip{\vspace{12pt}}
\def\thinlines{\linethickness{.4pt}} \def\thicklines{\linethickness{.8pt}}

% What belongs to the document around a formula. A reference is unknown here, and shows as it does in LaTeX.
\def\eqno{\qquad} \newcommand\label[2][]{} \newcommand\index[2][]{}
\def\ref#1{\textbf{??}} \let\pageref\ref \def\eqref#1{\text{(\ref{#1})}}
\newcommand\footnote[2][1]{\textsuperscript{#1}} \newcommand\footnotemark[1][1]{\textsuperscript{#1}} \newcommand\footnotetext[2][]{}
\def\special#1{} \def\fontsize#1#2{} \def\extracolsep#1{} \def\stretch#1{0pt}
\def\setcounter#1#2{} \def\addtocounter#1#2{} \def\stepcounter#1{} \def\refstepcounter#1{}
`

// packagePrelude defines what people paste from packages and from other renderers.
const packagePrelude = `
\def\R{\mathbb R} \def\N{\mathbb N} \def\Z{\mathbb Z} \def\Q{\mathbb Q} \def\C{\mathbb C} \def\F{\mathbb F}
\let\RR\R \let\NN\N \let\ZZ\Z \let\QQ\Q \let\CC\C \let\Reals\R \let\reals\R \let\natnums\N \let\Complex\C \let\cnums\C

% physics
\def\vdot{\cdot} \def\cross{\times} \def\divisionsymbol{÷} \let\dotproduct\vdot \let\crossproduct\cross \let\cp\cross
\def\real{ℜ} \def\imaginary{ℑ} \def\pv{\mathcal P} \let\principalvalue\pv \def\PV{\mathrm{P.V.}} \def\qc{,\quad} \let\qcomma\qc
\def\flatfrac#1#2{\left.#1\middle/#2\right.}
\def\pqty#1{\quantity({#1})} \def\bqty#1{\quantity[{#1}]} \def\vqty#1{\quantity|{#1}|} \def\Bqty#1{\quantity{#1}}
\def\pmqty#1{\left(\mqty{#1}\right)} \def\bmqty#1{\left[\mqty{#1}\right]} \def\vmqty#1{\left|\mqty{#1}\right|} \let\mdet\vmqty
\def\spmqty#1{\left(\smqty{#1}\right)} \def\sbmqty#1{\left[\smqty{#1}\right]} \def\svmqty#1{\left|\smqty{#1}\right|} \let\smdet\svmqty
\def\Pmqty#1{\left⟮\mqty{#1}\right⟯} \def\sPmqty#1{\left⟮\smqty{#1}\right⟯}
`

// ignored are the commands that have no effect on a formula that stands alone.
const ignored = `relax protect nonumber notag nonscript noindent indent par break newpage
	ignorespaces unskip leavevmode centering raggedright raggedleft global long
	expandafter noexpand makeatletter makeatother offinterlineskip nointerlineskip normalbaselines selectfont vfil vfill vss
	qedhere frenchspacing sloppy nocorr @`
