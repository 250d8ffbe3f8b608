package org.circuitlu.web.ground.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.circuitlu.web.ground.http.ProblemResponses;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.web.filter.OncePerRequestFilter;

/** Signs in by the cookie, and refuses unread what a student could never store. It follows HTTP Basic, which wins. */
final class ClassFilter extends OncePerRequestFilter {
    /** A name and a password need no more. */
    private static final long STRANGER_BYTES = 4096;

    private final Door door;
    private final StudentLimits limits;

    ClassFilter(Door door, StudentLimits limits) {
        this.door = door;
        this.limits = limits;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (SecurityContextHolder.getContext().getAuthentication() == null) {
            Door.cookieOf(request).flatMap(door::byCookie).ifPresent(person -> signIn(person, request, response));
        }
        boolean stranger = SecurityContextHolder.getContext().getAuthentication() == null;
        // Of a stranger's requests only the one that signs in is read.
        boolean limited = stranger
                ? request.getRequestURI().equals(SessionApi.PATH)
                : !Person.current().teaches();
        long most = stranger ? STRANGER_BYTES : limits.storage().toBytes();
        if (limited && request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null) {
            ProblemResponses.write(request, response, HttpStatus.LENGTH_REQUIRED, "Send a Content-Length.");
        } else if (limited && request.getContentLengthLong() > most) {
            String detail = stranger ? "The name or the password is too long." : limits.storageExceeded();
            ProblemResponses.write(request, response, HttpStatus.CONTENT_TOO_LARGE, detail);
        } else {
            chain.doFilter(request, response);
        }
    }

    private static void signIn(Person person, HttpServletRequest request, HttpServletResponse response) {
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        context.setAuthentication(person.authentication());
        SecurityContextHolder.setContext(context);
        // A download ends in a second dispatch, which looks for the person there.
        new RequestAttributeSecurityContextRepository().saveContext(context, request, response);
    }
}
