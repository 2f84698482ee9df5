"""Builds fonts/ and the gallery's fonts from Debian's Noto and Inter fonts, and from shapes defined here.

Needs python3-fonttools, woff2, fonts-noto-core, fonts-noto-cjk,
fonts-noto-color-emoji and fonts-inter-variable. Run it in this folder.
"""
import io
import string
import subprocess

from fontTools import subset
from fontTools.colorLib.builder import populateCOLRv0
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont, newTable, woff2
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from fontTools.varLib import builder, instancer
from PIL import Image

ROOT = "/usr/share/fonts/"
SAMPLES = dict(line.rstrip("\n").split("\t") for line in open("samples.txt"))


def cut(source, name, text, features=(), folder="fonts/"):
    font = TTFont(ROOT + source, fontNumber=0, recalcTimestamp=False)
    options = subset.Options(hinting=False, notdef_outline=True, name_IDs=["*"])
    options.layout_features = options.layout_features + list(features)
    cutter = subset.Subsetter(options)
    cutter.populate(text=text)
    cutter.subset(font)
    font.save(folder + name)


def reopen(name):
    return TTFont("fonts/" + name, recalcTimestamp=False)


def real_fonts():
    ascii = string.ascii_letters + string.digits + string.punctuation
    cut("truetype/noto/NotoSans-Regular.ttf", "latin.ttf", ascii + SAMPLES["latin"], ["smcp"])
    for script in "arabic", "hebrew", "devanagari", "thai":
        cut(f"truetype/noto/NotoSans{script.title()}-Regular.ttf", script + ".ttf", SAMPLES[script])
    cut("opentype/noto/NotoSansCJK-Regular.ttc", "japanese.otf", SAMPLES["japanese"])
    cut("truetype/noto/NotoColorEmoji.ttf", "cbdt.ttf", "😀❤\ufe0f")
    cut("truetype/inter-vf/Inter.var.ttf", "variable.ttf", SAMPLES["latin"] + "$")
    instancer.instantiateVariableFont(reopen("variable.ttf"), {"wght": 637, "slnt": -3.5}).save("fonts/instance.ttf")


def gallery():
    folder = "../../examples/gallery/fonts/"
    text = open("../../examples/gallery/multilingual.go").read()
    for script in "Arabic", "Hebrew", "Devanagari", "Thai":
        name = f"NotoSans{script}-Regular.ttf"
        cut("truetype/noto/" + name, name, "".join(c for c in text if c > "~" or c == " "), folder=folder)
    cut("opentype/noto/NotoSansCJK-Regular.ttc", "NotoSansCJK-Regular.otf", "".join(c for c in text if c >= "、"), folder=folder)


def containers():
    font = reopen("latin.ttf")
    font.flavor = "woff"
    font.save("fonts/latin.woff")
    woff2.compress("fonts/latin.ttf", "fonts/latin.woff2", transform_tables={"glyf", "loca", "hmtx"})
    pair = TTCollection()
    pair.fonts = [reopen("hebrew.ttf"), reopen("thai.ttf")]
    pair.save("fonts/pair.ttc")
    subprocess.run(["woff2_compress", "fonts/pair.ttc"], check=True)


def start(family, letters, parts=(), truetype=True):
    """Returns a font with a glyph one em wide for each letter and part."""
    names = [".notdef", *letters, *parts]
    fb = FontBuilder(1000, isTTF=truetype)
    fb.updateHead(created=0, modified=0)
    fb.font.recalcTimestamp = False
    fb.setupGlyphOrder(names)
    fb.setupCharacterMap({ord(c): c for c in letters})
    fb.setupNameTable({"familyName": family, "styleName": "Regular", "psName": family})
    return fb, names


def finish(fb, names, name):
    bearings = {n: getattr(fb.font["glyf"][n], "xMin", 0) if fb.isTTF else 0 for n in names}
    fb.setupHorizontalMetrics({n: (1000, bearings[n]) for n in names})
    fb.setupHorizontalHeader(ascent=1000, descent=0)
    fb.setupOS2()
    fb.setupPost()
    fb.save("fonts/" + name)


def rectangle(*box):
    pen = TTGlyphPen(None)
    if box:
        x0, y0, x1, y1 = box
        pen.moveTo((x0, y0))
        for point in (x0, y1), (x1, y1), (x1, y0):
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph()


def cff2():
    """A is a rectangle whose size two masters change."""
    fb, names = start("Blend", "A", truetype=False)
    fb.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    program = [100, 0, "rmoveto", 200, 700, -200, 301, -150, 0, -33, -301, 150, 3, "blend", "hlineto"]
    fb.setupCFF2({".notdef": T2CharString(program=[]), "A": T2CharString(program=program)},
                 regions=[{"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}])
    finish(fb, names, "cff2.otf")


def sbix():
    """A is a blue bitmap over the top right quarter of the em."""
    fb, names = start("Bitmap", "A")
    fb.setupGlyf({n: rectangle() for n in names})
    png = io.BytesIO()
    Image.new("RGB", (10, 10), "blue").save(png, "png")
    fb.font["sbix"] = newTable("sbix")
    strike = fb.font["sbix"].strikes[20] = Strike(ppem=20)
    strike.glyphs["A"] = Glyph("A", originOffsetX=10, originOffsetY=10, graphicType="png ", imageData=png.getvalue())
    finish(fb, names, "sbix.ttf")


RED, BLUE, GREEN, FOREGROUND = 0, 1, 2, 0xFFFF


def colr():
    def solid(index, alpha=1):
        return {"Format": 2, "PaletteIndex": index, "Alpha": alpha}

    def fill(paint, glyph="em"):
        return {"Format": 10, "Glyph": glyph, "Paint": paint}

    def line(extend="pad", first=0, last=1):
        return {"Extend": extend, "ColorStop": [(first, RED), (last, BLUE)]}

    def linear(colors, x2=0):
        return fill({"Format": 4, "ColorLine": colors, "x0": 0, "y0": 0, "x1": 1000, "y1": 0, "x2": x2, "y2": 1000})

    def radial(colors, r0, r1, x0=500):
        return fill({"Format": 6, "ColorLine": colors, "x0": x0, "y0": 500, "r0": r0, "x1": 500, "y1": 500, "r1": r1})

    def sweep(colors, start, end):
        return fill({"Format": 8, "ColorLine": colors, "centerX": 500, "centerY": 500, "startAngle": start, "endAngle": end})

    def moved(format, **fields):
        return {"Format": format, "Paint": fill(solid(GREEN), "low"), **fields}

    centre = {"centerX": 500, "centerY": 500}
    paints = [
        linear(line()), linear(line(), 1000), linear(line("repeat", 0.25, 0.5)), linear(line("reflect", -0.25, 0.25)),
        radial(line(), 0, 500), radial(line("reflect"), 50, 200, 400), radial(line("pad", -1, 1), 100, 500),
        radial(line("repeat", -1, 1), 50, 150), radial(line("reflect", 0, 1.5), 200, 50),
        sweep(line(), 0, 355), sweep(line("repeat"), 45, 135), sweep(line("reflect"), 180, 90),
        moved(12, Transform=(0.5, 0.25, 0, 0.5, 300, 200)), moved(14, dx=300, dy=200), moved(16, scaleX=1.5, scaleY=0.5),
        moved(18, scaleX=-1, scaleY=0.5, **centre), moved(20, scale=0.5), moved(22, scale=0.5, **centre),
        fill(moved(24, angle=30)), moved(26, angle=90, **centre), moved(28, xSkewAngle=-20, ySkewAngle=10),
        fill(moved(30, xSkewAngle=20, ySkewAngle=0, **centre)),
        {"Format": 1, "Layers": [fill(solid(FOREGROUND), "low"), fill({"Format": 11, "Glyph": "a"}, "high")]},
        fill({"Format": 3, "PaletteIndex": RED, "Alpha": 1, "VarIndexBase": 0}),
        moved(15, dx=0, dy=0, VarIndexBase=1),
        fill(solid(BLUE, 0.5)),
    ]
    v1 = dict(zip(string.ascii_lowercase, paints, strict=True))
    for mode, letter in enumerate(string.ascii_uppercase + "01"):
        v1[letter] = {"Format": 32, "CompositeMode": mode,
                      "SourcePaint": fill(solid(3), "high"), "BackdropPaint": fill(solid(4), "low")}
    v1["8"] = {"Format": 1, "Layers": [fill(solid(RED)), {"Format": 11, "Glyph": "8"}]}  # never ends
    fb, names = start("Paints", [*v1, "9"], ["em", "low", "high"])
    boxes = {"em": (0, 0, 1000, 1000), "low": (0, 0, 600, 600), "high": (400, 400, 1000, 1000)}
    fb.setupGlyf({n: rectangle(*boxes.get(n, ())) for n in names})
    fb.setupFvar([("MOVE", 0, 0, 100, "Move")], [])
    fb.setupGvar({})
    fb.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1), (0, 0.6, 0, 1), (0.2, 0.6, 0.8, 1), (0.6, 0.4, 0.2, 1)]])
    regions = builder.buildVarRegionList([{"MOVE": (0, 1, 1)}], ["MOVE"])
    store = builder.buildVarStore(regions, [builder.buildVarData([0], [[-8192], [400], [200]], optimize=False)])
    clips = {letter: (0, 0, 1000, 1000) for letter in v1} | {"z": (200, 200, 800, 800)}
    fb.setupCOLR(v1, varStore=store, clipBoxes=clips)
    populateCOLRv0(fb.font["COLR"].table, {"9": [("low", RED), ("high", FOREGROUND)]})
    finish(fb, names, "colr.ttf")


real_fonts()
gallery()
containers()
cff2()
sbix()
colr()
