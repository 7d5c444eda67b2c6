/*
 * The members of Simul8's objects, as the stand-in has them. Open, ResetSim and RunSim return at once, do their work from
 * the message loop, and end with an event.
 */
#include "server.h"

#include <math.h>

enum { ANSWER_OK = 1, ANSWER_IGNORE = 5, ANSWER_YES = 6, LAST_ANSWER = 7, RANDOM_NUMBER_SETS = 30000 };

static Item *current;
static float run_end, period;
static BOOL running, dialogs_on_screen = TRUE;

static char *narrow(BSTR text) {
    static char buffer[MAX_PATH];
    WideCharToMultiByte(CP_UTF8, 0, text, -1, buffer, sizeof buffer, NULL, NULL);
    return buffer;
}

/* Dialogs */

/* A dialog that is on the screen, or that gets an answer which it does not offer, never goes away. */
static LONG show_dialog(const WCHAR *message, LONG buttons) {
    LONG answer = 0;
    BSTR text = SysAllocString(message);
    VARIANT last_first[] = {
        {.vt = VT_I4, .lVal = buttons},
        {.vt = VT_BSTR | VT_BYREF, .pbstrVal = &text},
        {.vt = VT_I4 | VT_BYREF, .plVal = &answer}};
    if (!dialogs_on_screen) {
        fire(USER_MESSAGE, last_first, 3);
    }
    SysFreeString(text);
    if (answer < ANSWER_OK || answer > LAST_ANSWER || !(buttons & 1 << (answer - 1))) {
        Sleep(INFINITE);
    }
    return answer;
}

static BOOL gets_past_mishap(void) {
    if (strcmp(mishap, "crash") == 0) {
        ExitProcess(3);
    }
    if (strcmp(mishap, "hang") == 0) {
        Sleep(INFINITE);
    }
    LONG answer = show_dialog(L"The lathe needs oil", dialog_buttons);
    mishap[0] = 0;
    return answer == ANSWER_OK || answer == ANSWER_IGNORE || answer == ANSWER_YES;
}

/* Things */

static HRESULT WINAPI add_work_item(IThing *self, LONG position, BSTR type) {
    if (running || strcmp(narrow(type), "Main Work Item Type") != 0) {
        return E_INVALIDARG;
    }
    current = add_item(((Object *)self)->queue);
    return S_OK;
}

static HRESULT WINAPI select_work_item(IThing *self, LONG position) {
    current = position < 1 || running ? NULL : ((Object *)self)->queue->front;
    while (current && --position > 0) {
        current = current->behind;
    }
    return current ? S_OK : E_INVALIDARG;
}

static HRESULT WINAPI count_contents(IThing *self, float *count) {
    *count = (float)((Object *)self)->queue->count;
    return S_OK;
}

/* The results are how many items entered each queue after the warm-up, and last how many things the client still holds. */
static HRESULT WINAPI result_name(IThing *self, BSTR *name) {
    Queue *queue = ((Object *)self)->queue;
    WCHAR wide[LONGEST_NAME];
    MultiByteToWideChar(CP_UTF8, 0, queue ? queue->name : "references", -1, wide, LONGEST_NAME);
    *name = SysAllocString(wide);
    return S_OK;
}

static HRESULT WINAPI result_value(IThing *self, float *value) {
    Queue *queue = ((Object *)self)->queue;
    *value = (float)(queue ? queue->entered : live_things);
    return S_OK;
}

const IThingVtbl thing_methods = {
    .AddWI = add_work_item, .SelectWI = select_work_item, .get_CountContents = count_contents,
    .get_Name = result_name, .get_Value = result_value};

/* The application */

static HRESULT begin(enum Event event) {
    if (running) {
        return E_UNEXPECTED;
    }
    running = TRUE;
    current = NULL;
    complete_later(event);
    return S_OK;
}

static HRESULT WINAPI open_model(ISimulation *self, BSTR file) {
    /* The next client must start a server of its own, and not call on this one as it quits. */
    stop_admitting_clients();
    return load_model(_wfopen(file, L"r")) ? begin(OPENED) : E_INVALIDARG;
}

static HRESULT WINAPI reset(ISimulation *self, LONG stream) {
    random_number_set = stream;
    return stream < 1 || stream > RANDOM_NUMBER_SETS ? E_INVALIDARG : begin(RESET);
}

static HRESULT WINAPI run(ISimulation *self, double end) {
    run_end = fminf((float)end, warm_up + period);
    return run_end < clock_time ? E_INVALIDARG : begin(END_RUN);
}

static HRESULT WINAPI close_model(ISimulation *self) {
    return S_OK;
}

static HRESULT WINAPI quit(ISimulation *self) {
    PostQuitMessage(0);
    return S_OK;
}

static HRESULT WINAPI set_visible(ISimulation *self, VARIANT_BOOL value) {
    return S_OK;
}

static HRESULT WINAPI set_dialogs(ISimulation *self, VARIANT_BOOL value) {
    dialogs_on_screen = value;
    return S_OK;
}

static HRESULT WINAPI set_speed(ISimulation *self, LONG value) {
    return S_OK;
}

static HRESULT WINAPI set_period(ISimulation *self, float value) {
    period = value;
    return S_OK;
}

static HRESULT WINAPI set_warm_up(ISimulation *self, float value) {
    warm_up = value;
    return S_OK;
}

static HRESULT WINAPI get_warm_up(ISimulation *self, float *value) {
    *value = warm_up;
    return S_OK;
}

static HRESULT WINAPI get_unit(ISimulation *self, LONG *value) {
    *value = time_unit;
    return S_OK;
}

static HRESULT WINAPI get_day(ISimulation *self, LONG *value) {
    *value = minutes_a_day;
    return S_OK;
}

static HRESULT WINAPI get_week(ISimulation *self, LONG *value) {
    *value = days_a_week;
    return S_OK;
}

static HRESULT WINAPI visual_logic(ISimulation *self, BSTR line) {
    if (wcsncmp(line, L"Display Message", 15) != 0) {
        return E_INVALIDARG;
    }
    show_dialog(line, 1);
    return S_OK;
}

static HRESULT WINAPI get_time(ISimulation *self, float *time) {
    *time = clock_time;
    return S_OK;
}

static HRESULT WINAPI is_professional(ISimulation *self, VARIANT_BOOL *professional) {
    *professional = VARIANT_TRUE;
    return S_OK;
}

static HRESULT WINAPI get_version(ISimulation *self, BSTR *text) {
    *text = SysAllocString(L"stand-in");
    return S_OK;
}

static HRESULT WINAPI c_phase(ISimulation *self, VARIANT_BOOL *started) {
    start_work();
    current = NULL;
    *started = VARIANT_TRUE;
    return S_OK;
}

static HRESULT WINAPI find_object(ISimulation *self, BSTR name, VARIANT *found) {
    if (find_queue(narrow(name))) {
        return new_thing(find_queue(narrow(name)), found);
    }
    V_VT(found) = VT_BSTR;
    V_BSTR(found) = SysAllocString(L"(None)");
    return S_OK;
}

static HRESULT WINAPI count_results(ISimulation *self, LONG *count) {
    *count = queue_count + 1;
    return S_OK;
}

static HRESULT WINAPI get_result(ISimulation *self, LONG index, VARIANT *result) {
    if (index < 1 || index > queue_count + 1) {
        return E_INVALIDARG;
    }
    return new_thing(index <= queue_count ? &queues[index - 1] : NULL, result);
}

static HRESULT WINAPI set_label(ISimulation *self, BSTR name, double value) {
    return current ? (*label(current, narrow(name)) = value, S_OK) : E_UNEXPECTED;
}

static HRESULT WINAPI get_label(ISimulation *self, BSTR name, double *value) {
    return current ? (*value = *label(current, narrow(name)), S_OK) : E_UNEXPECTED;
}

static HRESULT WINAPI delete_current(ISimulation *self) {
    if (!current) {
        return E_UNEXPECTED;
    }
    delete_item(current);
    current = NULL;
    return S_OK;
}

static HRESULT WINAPI future_event(ISimulation *self, LONG sequence, float *time, LONG *code, BSTR *name, LONG *number) {
    if (sequence != 1 || isinf(next_event_time())) {
        return E_INVALIDARG;
    }
    *time = next_event_time();
    *code = *number = 1;
    *name = SysAllocString(L"activity");
    return S_OK;
}

const ISimulationVtbl application_methods = {
    .Open = open_model, .Close = close_model, .Quit = quit, .put_Visible = set_visible,
    .put_DisplayUserMessages = set_dialogs, .put_SimSpeed = set_speed, .put_ResultsCollectionPeriod = set_period,
    .get_SimulationTime = get_time, .get_COMProfessional = is_professional, .get_Version = get_version, .RunSim = run,
    .ResetSim = reset, .CPhase = c_phase, .get_SimObject = find_object, .get_ResultsCount = count_results,
    .get_Results = get_result, .SetCurrentWILabelValue = set_label, .GetCurrentWILabelValue = get_label,
    .DeleteCurrentWI = delete_current, .GetFutureEventInfo = future_event, .put_WarmUpTime = set_warm_up,
    .get_WarmUpTime = get_warm_up, .get_ClockDisplayTimeUnits = get_unit, .get_ClockDayDuration = get_day,
    .get_ClockDaysPerWeek = get_week, .ExecVL = visual_logic};

void complete(enum Event event) {
    if (event != END_RUN) {
        reset_model();
    } else if (!mishap[0] || run_end < mishap_time || gets_past_mishap()) {
        run_model(run_end);
    } else {
        return;
    }
    running = FALSE;
    fire(event, NULL, 0);
}
