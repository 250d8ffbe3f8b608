package org.circuitlu.web.ground.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.ForbiddenException;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.owners.Ownership;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.springframework.core.Ordered;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Before any controller runs, holds students to {@link StudentRoutes} and keeps everyone from what is in the bin. It
 * also tells the page's frame who is looking.
 */
@Component
final class RouteGuard implements HandlerInterceptor, WebMvcConfigurer {
    /** The stored thing that a page shows, for the layout. */
    public record Shown(String kind, long id, Ownership ownership) {}

    private final Door door;
    private final Owners owners;

    RouteGuard(Door door, Owners owners) {
        this.door = door;
        this.owners = owners;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Person person = Person.current();
        if (door.hasClass()) {
            request.setAttribute("person", person);
        }
        // A later dispatch only finishes a download or shows an error.
        if (handler instanceof ResourceHttpRequestHandler || request.getDispatcherType() != DispatcherType.REQUEST) {
            return true;
        }
        String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
        String route = method + " " + pattern;
        Optional<Shelf> shelf = StudentRoutes.shelfOf(pattern);
        if (shelf.isEmpty()) {
            if (!person.teaches() && !StudentRoutes.OPEN.contains(route)) {
                throw new ForbiddenException("Only the teacher can do this.");
            }
        } else if (method.equals("GET") || StudentRoutes.DERIVING.contains(route)) {
            long id = idOf(request);
            Ownership ownership = owners.requireSeen(shelf.get(), id);
            // An assignment's pages say for themselves whose it is.
            if (door.hasClass() && shelf.get() != Shelf.ASSIGNMENTS) {
                request.setAttribute("shownThing", new Shown(shelf.get().toString(), id, ownership));
            }
        } else if (pattern.endsWith("/{id}/restore")) {
            owners.requireRestorable(shelf.get(), idOf(request));
        } else {
            owners.requireChangeable(shelf.get(), idOf(request));
        }
        return true;
    }

    /** Only plain digits, so that the controller cannot read another number: Spring also takes "0x1f". */
    private static long idOf(HttpServletRequest request) {
        Map<?, ?> variables = (Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        String id = String.valueOf(variables.get("id"));
        if (!id.matches("-?[0-9]{1,18}")) {
            throw new BadRequestException("'" + id + "' is not a valid id.");
        }
        return Long.parseLong(id);
    }
}
