# Rewrites the JSON Schema and the manual's tables of keys from src/scene/fields.c. The test that
# finds them out of date does the writing.

.PHONY: reference
reference: $(BUILD)/tests/scene/test_generated
	@TARSUS_UPDATE_REFERENCE=1 $<
