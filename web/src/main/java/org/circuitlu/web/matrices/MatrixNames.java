package org.circuitlu.web.matrices;

import java.util.regex.Pattern;

/** Makes a matrix's name from that of its file. */
final class MatrixNames {
    private static final Pattern EXTENSIONS = Pattern.compile(
            "(?i)(?<=.)(\\.(mtx|mm|txt|csv|tsv|mat|np[yz]|xlsx|tri|rb|hb|[rcpi][suhzr]a))?(\\.tar)?(\\.(gz|tgz|bz2|xz|zip))?$");

    private MatrixNames() {}

    /** "memplus" for "memplus.mtx.gz". */
    static String withoutExtensions(String fileName) {
        return EXTENSIONS.matcher(fileName).replaceFirst("");
    }
}
