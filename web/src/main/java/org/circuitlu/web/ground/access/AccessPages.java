package org.circuitlu.web.ground.access;

import jakarta.servlet.http.HttpServletRequest;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
final class AccessPages {
    private final Door door;
    private final Owners owners;
    private final StudentLimits limits;

    AccessPages(Door door, Owners owners, StudentLimits limits) {
        this.door = door;
        this.owners = owners;
        this.limits = limits;
    }

    @GetMapping("/join")
    String join() {
        return door.hasClass() ? "access/join" : "redirect:/";
    }

    @GetMapping("/account")
    String account(HttpServletRequest request, Model model) {
        Person person = Person.current();
        if (!person.teaches()) {
            model.addAttribute("key", Door.cookieOf(request).orElse(""));
            model.addAttribute("stored", owners.storedBytes(person.id()));
            model.addAttribute("room", limits.storage().toBytes());
        }
        return door.hasClass() ? "access/account" : "redirect:/";
    }
}
