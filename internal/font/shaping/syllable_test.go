package shaping

import (
	"strings"
	"testing"
)

// marked returns a text with | at each syllable boundary and, if asked, + between what is inseparable.
func marked(s string, inseparable bool) string {
	p := &Paragraph{text: []rune(s)}
	var out strings.Builder
	for i, r := range p.text {
		if p.Bond(i) == SyllableBoundary {
			out.WriteByte('|')
		} else if p.Bond(i) == Inseparable && inseparable {
			out.WriteByte('+')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// The words are model-labelled, each for one rule.
func TestSyllableBoundaries(t *testing.T) {
	for want := range strings.FieldsSeq(`
		ไป|โรง|เรียน จะ|มา ทำ|งาน ดีๆ|คน สา|มารถ ปัญ|หา ของ|ดี มา|ต้ม การ ความ คน|ขับ
		เคราะห์ วัน|จันทร์ มี|สิทธิ์ ชาติ ธาตุ ภูมิ มา|ติ่ง เยอะ ผัวะ
		มากลับ มาหน้า มาอยู่ มาสบาย ตลาด ชนิด เฉพาะ เกษียณ จะ|ชนะ abc
		ປະ|ເທດ ຫວຽດ|ນາມ ສິງ|ກະ|ໂປ ມາ|ຕົວ ມາ|ຮຽນ ມາ|ໜ້າ ມາຫຍ້າ ມາ|ຫຼາຍ
		ភា|សា ទំ|ហំ ជាតិ កម្ពុ|ជា វត្ថុ ការ|ប្រើ ចាប់|ផ្ដើម ធ្វើ|ឲ្យ នេះ|ក ណាស់ ពា|ណិជ្ជ ប្រ|យោជន៍ ជា|សិទ្ធិ៍`) {
		if got := marked(strings.ReplaceAll(want, "|", ""), false); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestVowelsAndSubscriptsAreInseparable(t *testing.T) {
	for want := range strings.FieldsSeq("เ+ก+า+ะ แ+มว ด+ี+ๆ ເ+ຂ+ົ+າ ຮ+ຽນ ក+្+រ+ា+ៗ ก1 aก") {
		if got := marked(strings.ReplaceAll(want, "+", ""), true); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
