use super::*;

#[test]
fn help_lists_the_shortcuts() {
    let mut window = Window::new();
    window.key(Modifiers::NONE, Key::F1);
    assert!(window.has("Degrees or radians"));
    window.click("Close");
    assert!(!window.has("Degrees or radians"));
}

#[test]
fn the_plot_describes_itself_to_a_screen_reader() {
    assert!(Window::new().has("Plot. Top view. Circle #4 with radius 2 m"));
}

#[test]
fn presentation_mode_enlarges_the_window_and_the_plot() {
    let mut window = Window::new();
    window.key(Modifiers::NONE, Key::F5);
    assert!(
        window.0.ctx.zoom_factor() > 1.0 && window.app().workspace.session.view.look.scale > 1.0
    );
}
