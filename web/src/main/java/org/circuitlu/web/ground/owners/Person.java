package org.circuitlu.web.ground.owners;

import java.util.List;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** Someone who uses the workbench. With no class, everyone is the teacher. */
public record Person(long id, String name) {
    public static final Person TEACHER = new Person(0, "Teacher");

    /** Someone who has not signed in. They own nothing, and count as a student. */
    public static final Person STRANGER = new Person(-1, "");

    /**
     * Whom this thread works for. A request's thread, the one that streams its download and that of a job which it
     * queued all know. Any other thread is the workbench's own, and has the teacher's rights.
     */
    public static Person current() {
        Authentication known = SecurityContextHolder.getContext().getAuthentication();
        if (known == null) {
            return TEACHER;
        }
        return known.getPrincipal() instanceof Person person ? person : STRANGER;
    }

    public boolean teaches() {
        return id == TEACHER.id;
    }

    public Authentication authentication() {
        return UsernamePasswordAuthenticationToken.authenticated(this, null, List.of());
    }

    /** Does work on this thread with this person's rights. */
    public void act(Runnable work) {
        SecurityContext before = SecurityContextHolder.getContext();
        SecurityContext during = SecurityContextHolder.createEmptyContext();
        during.setAuthentication(authentication());
        SecurityContextHolder.setContext(during);
        try {
            work.run();
        } finally {
            SecurityContextHolder.setContext(before);
        }
    }
}
