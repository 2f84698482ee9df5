package cmap

import (
	"slices"

	"golang.org/x/text/encoding/charmap"
)

// The upper halves of Macintosh encodings that package charmap lacks.
const (
	macCentralEuropean = "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ" +
		"ņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ"
	macCroatian = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®Š™´¨≠ŽØ∞±≤≥∆µ∂∑∏š∫ªºΩžø" +
		"¿¡¬√ƒ≈Ć«Č…\u00a0ÀÃÕŒœĐ—“”‘’÷◊\uf8ff©⁄€‹›Æ»–·‚„‰ÂćÁčÈÍÎÏÌÓÔđÒÚÛÙıˆ˜¯πË˚¸Êæˇ"
	macGreek = "Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ" +
		"άΝ¬ΟΡ≈Τ«»…\u00a0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\u00ad"
	macIcelandic = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûüÝ°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
		"¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€ÐðÞþý·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"
	macRomanian = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ĂȘ∞±≤≥¥µ∂∑∏π∫ªºΩăș" +
		"¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›Țț‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"
	macTurkish = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
		"¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸĞğİıŞş‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙ\uf8a0ˆ˜¯˘˙˚¸˝˛ˇ"
)

// macintoshCodes returns the function that gives a character's code in a subtable of
// the Macintosh platform, or -1. The subtable's script and, since several encodings
// share the Roman script, its language decide that. Of the scripts that are not
// known here, only ASCII is mapped.
func macintoshCodes(script, language int) func(rune) rune {
	const roman, greek, cyrillic, centralEuropean = 0, 6, 7, 29
	var upper []rune
	switch language--; { // zero is for a subtable of no language
	case script == greek, script == roman && language == 14:
		upper = []rune(macGreek)
	case script == cyrillic:
		upper = upperHalf(charmap.MacintoshCyrillic)
	case script == centralEuropean:
		upper = []rune(macCentralEuropean)
	case script != roman:
	case language == 15 || language == 30: // and Faroese
		upper = []rune(macIcelandic)
	case language == 17:
		upper = []rune(macTurkish)
	case language == 18 || language == 40: // and Slovenian
		upper = []rune(macCroatian)
	case language == 37:
		upper = []rune(macRomanian)
	case language >= 24 && language <= 28, language == 38, language == 39: // Lithuanian to Latvian, Czech, Slovak
		upper = []rune(macCentralEuropean)
	default:
		upper = upperHalf(charmap.Macintosh)
	}
	return func(r rune) rune {
		if r < 0x80 {
			return r
		}
		if i := slices.Index(upper, r); i >= 0 {
			return 0x80 + rune(i)
		}
		return -1
	}
}

func upperHalf(encoding *charmap.Charmap) []rune {
	upper := make([]rune, 0x80)
	for i := range upper {
		upper[i] = encoding.DecodeByte(byte(0x80 + i))
	}
	return upper
}
