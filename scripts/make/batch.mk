# Our own regression baselines, and the test of scripts/slurm-batch.sh.

.PHONY: baselines check-scenes test-slurm need-slurm

# From nothing, so that the baseline of a scene that has gone goes too.
baselines: $(BUILD)/tarsus
	rm -f tests/baselines/*.baseline.json
	$(BUILD)/tarsus check scenes --baseline tests/baselines --update

check-scenes: $(BUILD)/tarsus
	@$(BUILD)/tarsus check scenes --baseline tests/baselines --junit $(BUILD)/scenes.xml \
	    || { echo "If the change is meant, run 'make baselines' and commit the result." >&2; exit 1; }

need-slurm:
	@missing=; PATH=$$PATH:/usr/sbin; $(call need_command,slurmctld,slurmctld) \
	 $(call need_command,slurmd,slurmd) $(call need_command,sbatch,slurm-client) \
	 $(call stop_if_missing,slurm)

# Without our flags, since Slurm's daemons have no sanitizer to go with them.
$(BUILD)/tests/slurm/localhost.so: tests/slurm/localhost.c
	@mkdir -p $(@D)
	$(CC) -shared -fPIC -o $@ $<

test-slurm: need-slurm $(BUILD)/tarsus $(BUILD)/tests/slurm/localhost.so
	@tests/slurm/run.sh $(filter-out need-slurm,$^)
