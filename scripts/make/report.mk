# The style sheet of the reports. It sorts after embed.mk, which defines the function.
$(call embed,styles,src/report/page.css,src/report/page.c)

# stb's JPEG writer shifts used bits off the top of an int, which both compilers define.
$(BUILD)/obj/src/export/stb.o: FILE_FLAGS += $(if $(SANITIZE),-fno-sanitize=shift-base)

# Loads the reports and the graphs of several scenes in Chromium.
.PHONY: test-browser
test-browser: $(BUILD)/tarsus
	@scripts/test-browser.sh $<
