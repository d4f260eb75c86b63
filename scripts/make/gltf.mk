# `make test-gltf` runs Khronos's validator over each example's walk and terrain. The validator
# comes from npm, by `scripts/setup.sh gltf`.

GLTF_SCENES := $(wildcard scenes/*.json) tests/data/changes.json

.PHONY: test-gltf
test-gltf: $(BUILD)/tarsus
	@rm -rf $(BUILD)/gltf
	@for scene in $(GLTF_SCENES); do \
	    folder=$(BUILD)/gltf/$$(basename $$scene .json); \
	    $< run $$scene --quiet --outputs gltf -o $$folder || exit; \
	    detail='--resolution 129x65'; \
	    if grep -q '"shape": "planet"' $$folder/scene.resolved.json; then detail='--level 1'; fi; \
	    $< mesh $$scene --quiet $$detail -o $$folder/terrain.glb || exit; \
	done
	@NODE_PATH=build/npm/node_modules node scripts/validate_gltf.js $(BUILD)/gltf/*/*.glb
	@rm -rf $(BUILD)/gltf
