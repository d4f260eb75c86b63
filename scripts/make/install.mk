# make install and make uninstall, and below them the packages.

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
DATA_FILES  := $(call find_files,configs scenes,*)
DOC_FILES   := $(call find_files,README.md docs,*)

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

$(BUILD)/tarsus.1: $(BUILD)/generators/man_page FORCE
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

# make deb and make dist. Both write into $(BUILD).

DEB_MAINTAINER ?= The Tarsus project

DEB_WORK  := $(BUILD)/deb
DEB_ROOT  := $(DEB_WORK)/debian/tarsus
DEB_ARCH   = $(shell dpkg --print-architecture)
DEB_LIBDIR = /usr/lib/$(shell $(CC) -print-multiarch)
DIST_NAME := tarsus-$(VERSION)

.PHONY: deb dist need-deb

need-deb:
	@missing=; $(call need_command,dpkg-shlibdeps,dpkg-dev) $(call stop_if_missing,package)

# dpkg-shlibdeps works only where it finds a debian/control.
deb: all need-deb
	rm -rf $(DEB_WORK)
	umask 022 && mkdir -p $(DEB_ROOT)/DEBIAN && $(MAKE) --no-print-directory install \
	    DESTDIR=$(DEB_ROOT) PREFIX=/usr LIBDIR=$(DEB_LIBDIR)
	cd $(DEB_ROOT) && strip --strip-unneeded usr/bin/tarsus .$(DEB_LIBDIR)/$(SHARED_FILE) \
	    && strip --strip-debug .$(DEB_LIBDIR)/libtarsus.a && gzip -9n usr/share/man/man1/tarsus.1
	cd $(DEB_WORK) && touch debian/control \
	    && dpkg-shlibdeps debian/tarsus/usr/bin/tarsus debian/tarsus$(DEB_LIBDIR)/$(SHARED_FILE)
	umask 022 && cd $(DEB_ROOT) && printf '%s\n' 'Package: tarsus' 'Version: $(VERSION)' \
	    'Architecture: $(DEB_ARCH)' $(call quote,Maintainer: $(DEB_MAINTAINER)) \
	    "Installed-Size: $$(du -sk usr | cut -f 1)" \
	    "Depends: $$(sed -n 's/^shlibs:Depends=//p' ../substvars)" \
	    'Section: graphics' 'Priority: optional' 'Description: $(DESCRIPTION)' \
	    ' A headless program and a C library that walk a spider through a JSON scene,' \
	    ' write CSV and heightmaps, build planets, and compare kinds of noise.' > DEBIAN/control \
	    && echo 'activate-noawait ldconfig' > DEBIAN/triggers \
	    && find usr -type f -exec md5sum {} + | sort -k 2 > DEBIAN/md5sums
	dpkg-deb --root-owner-group --build $(DEB_ROOT) $(BUILD)/tarsus_$(VERSION)_$(DEB_ARCH).deb
	rm -rf $(DEB_WORK)

# The files that git tracks, as they are now. Outside a clone, all that .gitignore would let in.
dist:
	@mkdir -p $(BUILD)
	if [ -e .git ]; then git ls-files; else \
	    find . \( -path './build*' -o -path ./out \) -prune -o ! -type d -printf '%P\n' | sort; \
	fi > $(BUILD)/dist-files
	tar --create --gzip --file $(BUILD)/$(DIST_NAME).tar.gz --owner=0 --group=0 --numeric-owner \
	    --mode=go=rX --transform 's,^,$(DIST_NAME)/,S' --files-from $(BUILD)/dist-files
	@rm $(BUILD)/dist-files
	@echo "wrote $(BUILD)/$(DIST_NAME).tar.gz"
