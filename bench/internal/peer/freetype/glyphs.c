// Draws glyphs with FreeType, for the text benchmarks.
//
//   glyphs time  FONT SIZE TEXT ROUNDS   prints the milliseconds of processor time that it takes to
//                                        fill each unhinted outline into a cleared mask, ROUNDS times
//   glyphs light FONT SIZE TEXT WIDTH    writes WIDTH by 2*SIZE bytes of alpha: the text with light
//                                        hinting, each glyph on the whole pixel nearest to its place
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_GLYPH_H
#include FT_OUTLINE_H
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static FT_Library library;
static FT_Face face;

static void check(FT_Error error) {
	if (error) {
		fprintf(stderr, "FreeType error %d\n", error);
		exit(1);
	}
}

static FT_Bitmap mask(int width, int height) {
	return (FT_Bitmap){.rows = height, .width = width, .pitch = width, .buffer = calloc(width + 1, height + 1),
		.num_grays = 256, .pixel_mode = FT_PIXEL_MODE_GRAY};
}

static void time_masks(const char *text, int rounds) {
	size_t count = strlen(text);
	FT_OutlineGlyph *glyphs = calloc(count, sizeof *glyphs);
	FT_Bitmap *masks = calloc(count, sizeof *masks);
	for (size_t i = 0; i < count; i++) {
		FT_BBox box;
		check(FT_Load_Char(face, text[i], FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP));
		check(FT_Get_Glyph(face->glyph, (FT_Glyph *)&glyphs[i]));
		FT_Glyph_Get_CBox((FT_Glyph)glyphs[i], FT_GLYPH_BBOX_PIXELS, &box);
		FT_Outline_Translate(&glyphs[i]->outline, -64 * box.xMin, -64 * box.yMin);
		masks[i] = mask(box.xMax - box.xMin, box.yMax - box.yMin);
	}
	clock_t start = clock();
	while (rounds--)
		for (size_t i = 0; i < count; i++) {
			memset(masks[i].buffer, 0, masks[i].rows * masks[i].pitch);
			check(FT_Outline_Get_Bitmap(library, &glyphs[i]->outline, &masks[i]));
		}
	printf("%f\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
}

static void write_light(const char *text, int size, int width) {
	FT_Bitmap line = mask(width, 2 * size), one = mask(width, 2 * size);
	for (double pen = 2; *text; text++) {
		FT_Fixed advance;
		check(FT_Load_Char(face, *text, FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_BITMAP));
		FT_Outline_Translate(&face->glyph->outline, 64 * (int)(pen + 0.5), 64 * (size / 2));
		memset(one.buffer, 0, one.rows * width);
		check(FT_Outline_Get_Bitmap(library, &face->glyph->outline, &one));
		for (unsigned i = 0; i < one.rows * width; i++)
			line.buffer[i] += ((255 - line.buffer[i]) * one.buffer[i] + 127) / 255;
		check(FT_Get_Advance(face, FT_Get_Char_Index(face, *text), FT_LOAD_NO_SCALE, &advance));
		pen += (double)advance * size / face->units_per_EM;
	}
	fwrite(line.buffer, width, line.rows, stdout);
}

int main(int argc, char **argv) {
	if (argc != 6)
		return 2;
	check(FT_Init_FreeType(&library));
	check(FT_New_Face(library, argv[2], 0, &face));
	check(FT_Set_Pixel_Sizes(face, 0, atoi(argv[3])));
	if (strcmp(argv[1], "time") == 0)
		time_masks(argv[4], atoi(argv[5]));
	else
		write_light(argv[4], atoi(argv[3]), atoi(argv[5]));
	return 0;
}
