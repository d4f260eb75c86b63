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
