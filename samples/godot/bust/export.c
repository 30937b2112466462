/* Usage: export bust.glb
 * Writes the samples' subject as binary glTF, with a mesh for its skin and one for its shirt. */
#include <string.h>

#include "fail.h"
#include "subject.h"

#define CELL_MM 1.0f

static void put_word(FILE *file, size_t word) { fwrite(&(uint32_t){(uint32_t)word}, 4, 1, file); }

/* Returns how many indices it wrote. */
static uint32_t gather(const Subject *subject, int wants_skin, uint32_t *indices) {
    uint32_t count = 0;
    for (const uint32_t *triangle = subject->indices; triangle < subject->indices + subject->index_count; triangle += 3) {
        if ((subject->vertices[triangle[0]].skin > 0.5f) != wants_skin) continue;
        memcpy(indices + count, triangle, 3 * sizeof *indices);
        count += 3;
    }
    return count;
}

int main(int count, char **arguments) {
    if (count != 2) fail("usage: export bust.glb");
    Subject subject = subject_create(CELL_MM);
    uint32_t *indices = allocate(subject.index_count, sizeof *indices);
    uint32_t skin = gather(&subject, 1, indices), shirt = gather(&subject, 0, indices + skin), vertices = subject.vertex_count;
    Vec3 low = subject.vertices[0].position, high = low;
    for (uint32_t i = 0; i < vertices; i++) {
        Vec3 p = subject.vertices[i].position;
        low = vec3(fminf(low.x, p.x), fminf(low.y, p.y), fminf(low.z, p.z));
        high = vec3(fmaxf(high.x, p.x), fmaxf(high.y, p.y), fmaxf(high.z, p.z));
    }

    size_t vertex_bytes = vertices * sizeof(SubjectVertex), index_bytes = subject.index_count * sizeof *indices;
    char json[2048];
    size_t length = (size_t)snprintf(
        json, sizeof json,
        "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0,1]}],"
        "'nodes':[{'name':'Skin','mesh':0},{'name':'Shirt','mesh':1}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1,'COLOR_0':2},'indices':3}]},"
        "{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1,'COLOR_0':2},'indices':4}]}],"
        "'buffers':[{'byteLength':%zu}],'bufferViews':[{'buffer':0,'byteLength':%zu,'byteStride':%zu},"
        "{'buffer':0,'byteOffset':%zu,'byteLength':%zu}],'accessors':["
        "{'bufferView':0,'componentType':5126,'type':'VEC3','count':%u,'min':[%.9g,%.9g,%.9g],'max':[%.9g,%.9g,%.9g]},"
        "{'bufferView':0,'byteOffset':12,'componentType':5126,'type':'VEC3','count':%u},"
        "{'bufferView':0,'byteOffset':24,'componentType':5126,'type':'VEC3','count':%u},"
        "{'bufferView':1,'componentType':5125,'type':'SCALAR','count':%u},"
        "{'bufferView':1,'byteOffset':%u,'componentType':5125,'type':'SCALAR','count':%u}]}   ",
        vertex_bytes + index_bytes, vertex_bytes, sizeof(SubjectVertex), vertex_bytes, index_bytes, vertices, low.x,
        low.y, low.z, high.x, high.y, high.z, vertices, vertices, skin, 4 * skin, shirt);
    length -= length % 4;
    for (char *quote = json; (quote = strchr(quote, '\''));) *quote = '"';

    FILE *file = fopen(arguments[1], "wb");
    if (!file) fail("cannot write %s", arguments[1]);
    fputs("glTF", file), put_word(file, 2), put_word(file, 28 + length + vertex_bytes + index_bytes);
    put_word(file, length), fputs("JSON", file), fwrite(json, 1, length, file);
    put_word(file, vertex_bytes + index_bytes), fwrite("BIN", 1, 4, file);
    fwrite(subject.vertices, 1, vertex_bytes, file), fwrite(indices, 1, index_bytes, file);
    if (ferror(file) || fclose(file)) fail("cannot write %s", arguments[1]);
    free(indices);
    subject_destroy(&subject);
    return 0;
}
