//! Work on another thread, which wakes the window when it is done.

use std::sync::{Arc, mpsc};

use crate::step::{Progress, work};

/// Dropping it cancels the work.
pub(in crate::app) struct Task<T> {
    pub progress: Arc<Progress>,
    result: mpsc::Receiver<T>,
}

impl<T: Send + 'static> Task<T> {
    pub(in crate::app) fn spawn(ctx: &egui::Context, task: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        let (sender, result) = mpsc::channel();
        let progress = Arc::new(Progress::default());
        let (ctx, shared) = (ctx.clone(), Arc::clone(&progress));
        // If no thread can be had, the sender is dropped and the task ends without a result.
        let _ = std::thread::Builder::new().stack_size(work::STACK_BYTES).spawn(move || {
            if sender.send(task(&shared)).is_ok() {
                ctx.request_repaint();
            }
        });
        Self { progress, result }
    }

    /// The result, if it is ready. The slot is emptied once the work has ended.
    pub(in crate::app) fn take_result(slot: &mut Option<Self>) -> Option<T> {
        let received = slot.as_ref()?.result.try_recv();
        if !matches!(received, Err(mpsc::TryRecvError::Empty)) {
            *slot = None;
        }
        received.ok()
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
