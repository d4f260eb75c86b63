# make install and make uninstall.

PREFIX     ?= /usr/local
BINDIR     ?= $(PREFIX)/bin
LIBDIR     ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR    ?= $(PREFIX)/share
MANDIR     ?= $(DATADIR)/man
INSTALL    ?= install

DESCRIPTION := Procedural spider locomotion, terrain and noise

TO_BIN     = $(call quote,$(DESTDIR)$(BINDIR))
TO_LIB     = $(call quote,$(DESTDIR)$(LIBDIR))
TO_INCLUDE = $(call quote,$(DESTDIR)$(INCLUDEDIR))
TO_DATA    = $(call quote,$(DESTDIR)$(DATADIR))/tarsus
TO_DOC     = $(call quote,$(DESTDIR)$(DATADIR))/doc/tarsus
TO_MAN     = $(call quote,$(DESTDIR)$(MANDIR))/man1/tarsus.1
TO_BASH    = $(call quote,$(DESTDIR)$(DATADIR))/bash-completion/completions/tarsus

SHARED_FILE := libtarsus.so.$(VERSION)
HEADERS     := $(patsubst include/%,%,$(wildcard include/tarsus/*.h))
DATA_FILES  := $(sort $(shell find $(wildcard configs scenes) /dev/null -type f))
DOC_FILES   := $(sort $(shell find $(wildcard README.md docs) /dev/null -type f))

.PHONY: install uninstall

# Requires.private would make every user of the shared library install cJSON's headers.
$(BUILD)/tarsus.pc: FORCE
	@mkdir -p $(@D)
	@rm -f $@
	@printf '%s\n' $(call quote,prefix=$(PREFIX)) $(call quote,libdir=$(LIBDIR)) \
	    $(call quote,includedir=$(INCLUDEDIR)) '' 'Name: tarsus' \
	    'Description: $(DESCRIPTION)' 'Version: $(VERSION)' \
	    'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -ltarsus' \
	    $(call quote,Libs.private: $(strip $(DEP_LIBS)) -pthread -lm) > $@

$(BUILD)/tarsus.1: $(BUILD)/tools/man_page FORCE
	@rm -f $@
	$< $(call quote,$(DATADIR)) > $@

# Without ldconfig, programs would not find a new library in /usr/local/lib.
refresh_loader = $(if $(DESTDIR)$(filter-out /usr /usr/local,$(PREFIX)),, \
                     PATH=$$PATH:/sbin ldconfig 2>/dev/null || :)

install: all $(BUILD)/tarsus.pc $(BUILD)/tarsus.1
	$(INSTALL) -D -m 755 $(BUILD)/tarsus $(TO_BIN)/tarsus
	$(INSTALL) -D -m 644 $(BUILD)/tarsus.pc $(TO_LIB)/pkgconfig/tarsus.pc
	$(INSTALL) -m 644 $(BUILD)/libtarsus.a $(TO_LIB)/libtarsus.a
	$(INSTALL) -m 644 $(BUILD)/libtarsus.so $(TO_LIB)/$(SHARED_FILE)
	ln -sf $(SHARED_FILE) $(TO_LIB)/$(SONAME)
	ln -sf $(SONAME) $(TO_LIB)/libtarsus.so
	for file in $(HEADERS); do $(INSTALL) -D -m 644 include/$$file $(TO_INCLUDE)/$$file || exit; done
	for file in $(DATA_FILES); do $(INSTALL) -D -m 644 $$file $(TO_DATA)/$$file || exit; done
	for file in $(DOC_FILES); do $(INSTALL) -D -m 644 $$file $(TO_DOC)/$$file || exit; done
	$(INSTALL) -D -m 644 $(BUILD)/tarsus.1 $(TO_MAN)
	$(INSTALL) -D -m 644 $(BUILD)/tarsus.bash $(TO_BASH)
	$(refresh_loader)

# A folder of ours stays if someone has put other files in it.
uninstall:
	rm -f $(TO_BIN)/tarsus $(foreach file,$(HEADERS),$(TO_INCLUDE)/$(file))
	rm -f $(foreach file,pkgconfig/tarsus.pc libtarsus.a libtarsus.so $(SONAME) $(SHARED_FILE), \
	    $(TO_LIB)/$(file))
	rm -f $(foreach file,$(DATA_FILES),$(TO_DATA)/$(file))
	rm -f $(foreach file,$(DOC_FILES),$(TO_DOC)/$(file)) $(TO_MAN) $(TO_BASH)
	$(refresh_loader)
	for folder in $(TO_INCLUDE)/tarsus $(TO_DATA) $(TO_DOC); do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; \
	done
