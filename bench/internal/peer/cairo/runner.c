// The runner for cairo. The module's README gives the protocol and the format.
//
// Paths and sources are made before the clock starts, as casteljau's scene is.
#include <cairo.h>
#include <libgen.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct step {
    enum { FILL, STROKE, BEGIN_LAYER, END_LAYER } action;
    cairo_path_t *path;
    cairo_pattern_t *source;
    cairo_fill_rule_t rule;
    cairo_line_cap_t cap;
    cairo_line_join_t join;
    double amount; // a stroke's width or a layer's opacity
    struct step *outer; // the start of the enclosing layer
    struct step *next;
};

static FILE *input;
static const char *folder;

static void fail(const char *what) {
    fprintf(stderr, "cairo runner: %s\n", what);
    exit(2);
}

static void read_numbers(double *values, int count) {
    while (count--)
        if (fscanf(input, "%lf", values++) != 1) fail("want a number");
}

// read_choice returns the index of the next word in names, or -1 at the end.
static int read_choice(const char *const names[]) {
    char word[16];
    if (fscanf(input, "%15s", word) != 1) return -1;
    for (int i = 0; names[i]; i++)
        if (!strcmp(word, names[i])) return i;
    fail("unknown word");
    return -1;
}
#define CHOICE(...) read_choice((const char *const[]){__VA_ARGS__, NULL})

static void read_color(double rgba[4]) {
    unsigned packed;
    if (fscanf(input, "%x", &packed) != 1) fail("want a colour");
    for (int i = 3; i >= 0; i--, packed >>= 8) rgba[i] = packed % 256 / 255.0;
}

static cairo_pattern_t *read_solid(void) {
    double c[4];
    read_color(c);
    return cairo_pattern_create_rgba(c[0], c[1], c[2], c[3]);
}

static cairo_pattern_t *read_gradient(int radial) {
    double p[4], c[4];
    read_numbers(p, 4);
    cairo_pattern_t *gradient = radial
        ? cairo_pattern_create_radial(p[0], p[1], 0, p[0], p[1], hypot(p[2] - p[0], p[3] - p[1]))
        : cairo_pattern_create_linear(p[0], p[1], p[2], p[3]);
    for (int stop = 0; stop <= 2; stop++) {
        read_color(c);
        cairo_pattern_add_color_stop_rgba(gradient, stop / 2.0, c[0], c[1], c[2], c[3]);
    }
    return gradient;
}

// read_image adds the image's outline to cr. Padding within that outline gives
// sharp edges, and the default filter interpolates an image that is enlarged and
// averages one that is shrunk. casteljau does the same.
static cairo_pattern_t *read_image(cairo_t *cr) {
    static char name[256], loaded[256], full[4400];
    static cairo_surface_t *image;
    double v[6];
    if (fscanf(input, "%255s", name) != 1) fail("want a file name");
    read_numbers(v, 6);
    if (strcmp(name, loaded)) {
        snprintf(full, sizeof full, "%s/%s", folder, strcpy(loaded, name));
        image = cairo_image_surface_create_from_png(full);
        if (cairo_surface_status(image)) fail("cannot read an image");
    }
    cairo_matrix_t m = {v[0], v[1], v[2], v[3], v[4], v[5]};
    cairo_set_matrix(cr, &m);
    cairo_rectangle(cr, 0, 0, cairo_image_surface_get_width(image), cairo_image_surface_get_height(image));
    cairo_identity_matrix(cr);

    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(image);
    cairo_matrix_invert(&m);
    cairo_pattern_set_matrix(pattern, &m);
    cairo_pattern_set_extend(pattern, CAIRO_EXTEND_PAD);
    return pattern;
}

// read_path adds the rest of the line to cr.
static void read_path(cairo_t *cr) {
    double p[6];
    for (int c; (c = getc(input)) != '\n' && c != EOF;) {
        if (c == 'M' || c == 'L') {
            read_numbers(p, 2);
            (c == 'M' ? cairo_move_to : cairo_line_to)(cr, p[0], p[1]);
        } else if (c == 'C' || c == 'Q') {
            if (c == 'C') {
                read_numbers(p, 6);
            } else { // raise the degree
                cairo_get_current_point(cr, &p[0], &p[1]);
                read_numbers(p + 2, 4);
                for (int i = 0; i < 2; i++) {
                    p[i] += (p[2 + i] - p[i]) * 2 / 3;
                    p[2 + i] += (p[4 + i] - p[2 + i]) / 3;
                }
            }
            cairo_curve_to(cr, p[0], p[1], p[2], p[3], p[4], p[5]);
        } else if (c == 'Z') {
            cairo_close_path(cr);
        } else if (c != ' ' && c != '\r') {
            fail("unknown path command");
        }
    }
}

static struct step *read_steps(cairo_t *cr) {
    struct step *first = NULL, **link = &first, *layer = NULL;
    for (int command; (command = CHOICE("fill", "stroke", "linear", "radial", "image", "layer", "end")) >= 0;) {
        struct step *s = *link = calloc(1, sizeof *s);
        link = &s->next;
        switch (command) {
        case 0:
            s->source = read_solid();
            s->rule = CHOICE("nonzero", "evenodd");
            break;
        case 1:
            s->action = STROKE;
            s->source = read_solid();
            read_numbers(&s->amount, 1);
            s->cap = CHOICE("butt", "round", "square");
            s->join = CHOICE("miter", "round", "bevel");
            break;
        case 2:
        case 3:
            s->source = read_gradient(command == 3);
            break;
        case 4:
            s->source = read_image(cr);
            break;
        case 5:
            *s = (struct step){BEGIN_LAYER, .outer = layer};
            read_numbers(&s->amount, 1);
            layer = s;
            break;
        default:
            if (!layer) fail("an end without a layer");
            *s = (struct step){END_LAYER, .outer = layer};
            layer = layer->outer;
        }
        read_path(cr);
        s->path = cairo_copy_path(cr);
        cairo_new_path(cr);
    }
    return first;
}

static void draw_frame(cairo_t *cr, const struct step *s) {
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    for (; s; s = s->next) {
        cairo_append_path(cr, s->path);
        cairo_set_fill_rule(cr, s->rule);
        if (s->source) cairo_set_source(cr, s->source);
        switch (s->action) {
        case FILL:
            cairo_fill(cr);
            break;
        case STROKE:
            cairo_set_line_width(cr, s->amount);
            cairo_set_line_cap(cr, s->cap);
            cairo_set_line_join(cr, s->join);
            cairo_stroke(cr);
            break;
        case BEGIN_LAYER:
            // The path clips the finished layer. Only its box limits the
            // content, which spares cairo a mask for each shape.
            cairo_save(cr);
            double x0, y0, x1, y1;
            cairo_path_extents(cr, &x0, &y0, &x1, &y1);
            cairo_new_path(cr);
            cairo_rectangle(cr, floor(x0), floor(y0), ceil(x1) - floor(x0), ceil(y1) - floor(y0));
            cairo_clip(cr);
            cairo_push_group(cr);
            break;
        case END_LAYER:
            cairo_pop_group_to_source(cr);
            cairo_new_path(cr);
            cairo_append_path(cr, s->outer->path);
            cairo_clip(cr);
            cairo_paint_with_alpha(cr, s->outer->amount);
            cairo_restore(cr);
        }
    }
    cairo_surface_flush(cairo_get_target(cr));
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

int main(int argc, char *argv[]) {
    if (argc != 4) fail("want the arguments SCENE OUT.png THREADS");
    if (!(input = fopen(argv[1], "r"))) fail("cannot open the scene");
    folder = dirname(argv[1]);
    double size[2];
    CHOICE("size");
    read_numbers(size, 2);
    cairo_t *cr = cairo_create(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size[0], size[1]));
    cairo_set_miter_limit(cr, 4);
    const struct step *steps = read_steps(cr);

    double best = INFINITY, now = seconds(), deadline = now + 0.5;
    for (int frames = 0; frames < 2 || now < deadline; frames++) {
        double before = now;
        draw_frame(cr, steps);
        best = fmin(best, (now = seconds()) - before);
    }
    if (cairo_status(cr)) fail(cairo_status_to_string(cairo_status(cr)));
    if (cairo_surface_write_to_png(cairo_get_target(cr), argv[2])) fail("cannot write the picture");
    printf("%.3f\n", best * 1000);
    return 0;
}
