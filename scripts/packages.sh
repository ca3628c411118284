# Sourced by the other scripts: installs Debian packages.

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

update_package_lists() {
    as_root apt-get update -qq
}

# Installs those of the named Debian packages that are missing.
install_packages() {
    if ! command -v apt-get > /dev/null; then
        echo "No apt-get here; assuming that these are installed: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null)" != installed ]; then
            missing+=("$package")
        fi
    done
    if [ ${#missing[@]} -gt 0 ]; then
        echo "Installing ${missing[*]}" >&2
        update_package_lists
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -qq -y --no-install-recommends "${missing[@]}"
    fi
}
