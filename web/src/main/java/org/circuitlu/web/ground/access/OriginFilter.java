package org.circuitlu.web.ground.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.circuitlu.web.ground.http.ProblemResponses;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps other sites' pages from using the workbench through the user's browser. It goes by headers that a page cannot
 * set, so programs such as curl need no token.
 */
final class OriginFilter extends OncePerRequestFilter {
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]", Pattern.CASE_INSENSITIVE);
    private static final Set<String> READING_METHODS = Set.of("GET", "HEAD", "OPTIONS");

    private final boolean loopback;

    OriginFilter(boolean loopback) {
        this.loopback = loopback;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        // A site can point its own name at 127.0.0.1, which makes its page "same-origin" with the workbench.
        if (loopback && !LOOPBACK_NAME.matcher(request.getServerName()).matches()) {
            ProblemResponses.write(
                    request, response, HttpStatus.FORBIDDEN, "The workbench answers only to localhost and 127.0.0.1.");
        } else if (!READING_METHODS.contains(request.getMethod()) && isCrossSite(request)) {
            ProblemResponses.write(
                    request, response, HttpStatus.FORBIDDEN, "A page of another site may not change the workbench.");
        } else {
            chain.doFilter(request, response);
        }
    }

    private static boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        // Over plain HTTP to another machine, browsers send only Origin.
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null
                && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeader(HttpHeaders.HOST));
    }
}
