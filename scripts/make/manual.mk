# The programs in tools/ print the man page and bash completion from the tables in src/cli.

all: $(BUILD)/tools/man_page $(BUILD)/tarsus.bash

$(BUILD)/tools/%: $(BUILD)/obj/tools/%.o $(filter-out %/main.o,$(CLI_OBJECTS)) $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/tarsus.bash: $(BUILD)/tools/completion tools/completion.bash
	$< > $@
	cat tools/completion.bash >> $@
