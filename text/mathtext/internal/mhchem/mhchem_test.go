package mhchem

import (
	"regexp"
	"strings"
	"testing"
)

// plain drops the markup of a translation. A thin space is a space, a variable has a ? before
// it, a hyphen is ‐, an operator is followed by !, and the scripts of a nuclide are in «».
func plain(tex string) string {
	tex = strings.NewReplacer(strut, "", bonds["#"], "≡", bonds["="], "═", bonds["~"], "┄", bonds["-"], "—", " ", "").Replace(
		strings.NewReplacer(`\mathbin{-}`, "-!", `\text{-}`, "‐", "^{-}", "^-").Replace(tex))
	tex = regexp.MustCompile(`\\mkern1mu\^.*?llap\{\^(.*?)\\mathllap\{_(.*?)\\mkern-1mu`).ReplaceAllString(tex, "«$1/$2»")
	tex = regexp.MustCompile(`\\mathbin\{(.*?)\}`).ReplaceAllString(tex, "$1!")
	return strings.NewReplacer(`\mathrm`, "", `\mathnormal`, "?", `\reactionarrow`, "", `\mkern1.5mu`, "'", `\mkern1mu`, "", `\,`, " ", "{", "", "}", "").Replace(tex)
}

// The readings are those of the manual, or of mhchem 4.09 in LuaLaTeX where it accepts the input.
func TestEquations(t *testing.T) {
	for source, want := range map[string]string{
		`Sb2O3`: "Sb_2O_3", `(NH4)2S`: "(NH_4)_2S", `[\{X\}2]3`: `[\X\_2]_3`, `Pt(111)/C`: "Pt(111)/C", `Fe0.5`: "Fe_0.5",
		`H+`: "H^+", `CrO4^2-`: "CrO_4^2-", `[AgCl2]-`: "[AgCl_2]^-", `Y^99+`: "Y^99+", `Fe^{III}2`: "Fe^III_2", `Fe^II`: "Fe^II",
		`Cl-(aq)`: "Cl^-(aq)", `H2O(l)`: "H_2O'(l)", `e- + Na+`: "e^-+Na^+", `CO3^2-{}_{(l)}`: "CO_3^2-_(l)",
		`2H2O`: "2 H_2O", `0,5 H2O`: "0,5 H_2O", `1/2O2`: `\frac12 O_2`, `(1/2)O2`: "(1/2) O_2", `$n$H2`: "?n H_2", `2n H2`: "2 ?n H_2",
		`^227_90Th+`: "«227/90»Th^+", `_{-1}^0n-`: "«0/-1»n^-", `H^3HO`: "H«3/»HO", `H{}^3HO`: "H«3/»HO", `A + ^2H`: "A+«2/»H",
		`OCO^{.-}`: "OCO^•-", `NO_x`: "NO_?x", `Fe^n+`: "Fe^?n+", `X_{ads}`: "X_ads", `A_{1-x}B^{0.5}`: "A_1-?xB^0.5", `A_$\pi$`: `A_?\pi`,
		`A_{{a}\text{b} c}`: `A_\texta\textb?c`,
		`CuSO4.5H2O`:        "CuSO_4 ⋅ 5 H_2O", `A * 12 B`: "A ⋅ 12 B", `N2, O2`: "N_2, O_2", `CO2 laser`: "CO_2 laser",
		`C6H5-CHO`: "C_6H_5—CHO", `A=B#C`: "A═B≡C", `-CH2-`: "—CH_2—", `A\bond{~}B\bond3C`: "A┄B≡C", `R'-X`: "R'—X",
		`\mu-Cl`: `\mu‐Cl`, `n-C4`: "n‐C_4", `1,2-diol`: "1,2‐diol", `N-oxide`: "N‐oxide", `$cis${-}X`: "?cis‐X", `\eta^2-C`: `\eta^2‐C`,
		`A - B = C \pm D`: `A-!B=!C\pm!D`, `A v + B (^)`: "A ↓ +B ↑ ", `h\nu + A`: `h\nu+A`, `\alpha Fe`: `\alphaFe`,
		`A <=>>[H2][[B]2] C`: "A<=>>H_2[B]_2C", `A->B`: "A->B", `Cl-->[{a b}]`: `Cl^-->\textab`, `A &-> B \\[2pt] C`: `A&->B\\[2pt]C`,
		`\frac{H2}{O2}`: `\fracH_2O_2`, `\color{red}{H2}\textcolor{c1}{O2}`: `\colorredH_2\textcolorc1O_2`,
		`\underbrace{H2}_{O2}`: `\underbraceH_2_O_2`, `\mathbf{H2}3`: `\mathbfH2_3`,
	} {
		if got, err := Equation(source); err != nil || plain(got) != want {
			t.Errorf("%s gives %q, want %q: %v", source, plain(got), want, err)
		}
	}
}

func TestQuantities(t *testing.T) {
	const options = `\num[retain-explicit-plus`
	for source, want := range map[string]string{
		`123 kJ mol-1`:  options + ",uncertainty-mode=separate]123 kJ mol^-1",
		`1,2(1)e3 J*s`:  options + `,exponent-product=\cdot,output-decimal-marker=,]1,2(1)e3 J⋅s`,
		`90°`:           options + ",uncertainty-mode=separate]90°",
		`kJ//mol K`:     `\frackJmol K`,
		`10^3 mm2 / s`:  "10^3 mm^2/s",
		`\mu m^{2}$x$`:  `\mum^2?x`,
		`J/(0.5 mol)-1`: "J/(0.5 mol)^-1",
	} {
		if got, err := Quantity(source); err != nil || plain(got) != want {
			t.Errorf("%s gives %q, want %q: %v", source, plain(got), want, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for source, want := range map[string]string{
		`A^`: "without its argument", `$x`: "without its partner", `A_{$x}`: "without its partner", `\bond{?}`: "not a known bond", `->[a`: "lacks its ]",
		strings.Repeat("#", 9000): "expand to more than", strings.Repeat(`->[`, 201) + strings.Repeat("]", 201): "more than 200",
	} {
		if _, err := Equation(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %s", source, err, want)
		}
	}
}
