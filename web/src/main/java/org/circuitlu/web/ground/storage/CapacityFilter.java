package org.circuitlu.web.ground.storage;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.ProblemResponses;
import org.circuitlu.web.ground.http.Problems;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses a request that is too large, or has no room on the disk, before reading it. What frees room always works. */
@Component
final class CapacityFilter extends OncePerRequestFilter {
    /** The teacher must be able to sign in to empty the bin. */
    private static final Pattern NEEDS_NO_ROOM = Pattern.compile(".*/cancel|.*/restore|/api/session");

    private final Limits limits;
    private final DataFolder folder;

    CapacityFilter(Limits limits, DataFolder folder) {
        this.limits = limits;
        this.folder = folder;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getMethod().equals("POST")
                || NEEDS_NO_ROOM.matcher(request.getRequestURI()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        long length = Math.max(0, request.getContentLengthLong());
        if (length > limits.uploadSize().toBytes()) {
            ProblemResponses.write(request, response, HttpStatus.CONTENT_TOO_LARGE, Problems.uploadTooLarge(limits));
        } else if (folder.freeBytes() - length < limits.diskReserve().toBytes()) {
            ProblemResponses.write(request, response, HttpStatus.INSUFFICIENT_STORAGE, DiskFull.MESSAGE);
        } else {
            chain.doFilter(request, response);
        }
    }
}
