#include "check/complexity_gate.h"

#include <string.h>

static const char *keep(ComplexityGate *gate, const Buffer *text)
{
    const char *kept = arena_text(&gate->texts, buffer_text(text), text->length);
    gate->cases.failed = gate->cases.failed || text->failed || kept == NULL;
    return kept;
}

/* Frees both texts. */
static void add_case(ComplexityGate *gate, CaseResult result, Buffer *name, Buffer *findings)
{
    const TestCase test = {keep(gate, name), result, keep(gate, findings), 0};
    buffer_bytes(&gate->cases, (const char *)&test, sizeof test);
    buffer_free(name);
    buffer_free(findings);
}

Status complexity_gate_judge(void *context, const MeasuredCode *code, Error *error)
{
    ComplexityGate *gate = context;
    Buffer name = {0};
    Buffer findings = {0};
    buffer_add(&name, "%s", code->path);
    if (code->function != NULL) {
        buffer_add(&name, ":%d: %s", code->line, code->function);
    }
    for (int i = 0; i < HALSTEAD_MEASURES; i++) {
        const double value = halstead_measure_at(&code->measures, (size_t)i);
        if (gate->is_limited[i] && value > gate->limits[i]) {
            buffer_add(&findings, "%s%s is %.10g, over the limit of %.10g",
                       findings.length > 0 ? "\n" : "", halstead_measure_name(i), value,
                       gate->limits[i]);
        }
    }
    add_case(gate, findings.length > 0 ? CASE_FAILED : CASE_PASSED, &name, &findings);
    return gate->cases.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void complexity_gate_add_error(ComplexityGate *gate, const char *message)
{
    Buffer name = {0};
    Buffer findings = {0};
    const char *after_path = strstr(message, ": ");
    buffer_bytes(&name, message,
                 after_path != NULL ? (size_t)(after_path - message) : strlen(message));
    buffer_add(&findings, "%s", message);
    add_case(gate, CASE_ERROR, &name, &findings);
}

Status complexity_gate_suite(const ComplexityGate *gate, TestSuite *suite, Error *error)
{
    *suite = (TestSuite){"halstead", (const void *)gate->cases.text,
                         (int)(gate->cases.length / sizeof(TestCase))};
    return gate->cases.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void complexity_gate_free(ComplexityGate *gate)
{
    buffer_free(&gate->cases);
    arena_free(&gate->texts);
}
