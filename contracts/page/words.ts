// Every word of a human language that the kit reads a page by. Structure, the framework's command names and seen
// effects are asked first. Words keep writes from being sent, pick likely input, and decide only what nothing else can.
// They may make a failure into advice, but must never be the reason that a finding is not reported.

/** `\b` knows only ASCII letters. Chinese and Japanese have no spaces, so their words match anywhere. */
const anyOf = (words: string, anywhere = "(?!)"): RegExp =>
  new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})|${anywhere}`, "iu");
const wholly = (words: string): RegExp => new RegExp(`^(?:${words})$`, "iu");

/** In the label, id, image or icon of an action. */
export const ACTION_WORDS = {
  signsOut: anyOf(
    "(?:log|sign)(?: me)?[ -]?(?:out|off)|end session|abmelden|ausloggen|déconnexion|" +
      "(?:se )?déconnecter|cerrar sesión|salir|sair|esci|uitloggen|afmelden|выход|выйти",
    "退出|注销|登出|ログアウト",
  ),
  deletes: anyOf(
    "delete|del|remove|erase|destroy|purge|trash|wipe|truncate|löschen|loeschen|entfernen|supprimer|eliminar|borrar|" +
      "excluir|elimina|verwijderen|удалить",
    "删除|刪除|移除|削除",
  ),
  saves: anyOf(
    "save|update|insert|speichern|aktualisieren|einfügen|enregistrer|guardar|grabar|salvar|salva|opslaan|сохранить",
    "保存|更新|插入|儲存",
  ),
  submits: anyOf(
    "add|addto\\w+|create|submit|send|resend|post|publish|upload|import|pay|buy|purchase|place|checkout|check out|" +
      "confirm|approve|reject|archive|reset|register|subscribe|unsubscribe|vote|like|transfer|refund|assign|move|" +
      "rename|merge|restore|revoke|activate|deactivate|disable|enable|finish|commit|book|ship|" +
      "cancel (?:order|booking|subscription|account)|order now|mark|duplicate|clear (?:all|cart|basket|log|history)|" +
      "empty|sign up|signup|enroll?|join|invite|reserve|donate|reply|accept|decline|lock|unlock|block|ban|execute|" +
      "process|void|change password|senden|absenden|hinzufügen|bestellen|eintragen|anlegen|erstellen|registrieren|" +
      "hochladen|kaufen|buchen|bestätigen|abstimmen|in den warenkorb|envoyer|ajouter|valider|enviar|agregar|añadir|" +
      "adicionar|invia|aggiungi|toevoegen|verzenden|добавить|отправить",
    "^(?:order|yes|sign|comment|complete|rate|drop)$|提交|添加|新增|加入|发送|注册|上传|购买|投票|送信|登録",
  ),
  edits: /^(?:edit|modify|change|new|bearbeiten|ändern|neu|modifier|editar)(?!\p{L})|^(?:编辑|編輯|編集|修改|新建)/iu,
  startsNew: /^(?:new|neu)(?!\p{L})|^新建/iu,
  cancels: wholly("cancel|abbrechen|annuler|cancelar|annulla|annuleren|отмена|取消|キャンセル"),
  /** These save only when an editor offers them. */
  accepts: anyOf("ok|apply|übernehmen", "确定|应用"),
  /** These only change what is shown, so whatever they leave for other visitors is no write. */
  looks: anyOf(
    "show|hide|view|open|close|details?|more|less|list|search|find|look|lookup|go|filter|sort|select|choose|pick|" +
      "next|prev|previous|first|last|back|page|expand|collapse|toggle|switch|preview|refresh|reload|load|check|" +
      "calculate|recalculate|compute|convert|greet|\\p{L}*zeigen|ausblenden|öffnen|mehr|weniger|liste|suchen?|" +
      "nachschlagen|filtern|sortieren|\\p{L}*wählen|weiter|zurück|vorschau|berechnen|afficher|rechercher|suivant|" +
      "mostrar|buscar|siguiente",
    "显示|隐藏|查看|详情|详细|更多|列表|搜索|查找|查询|筛选|排序|选择|下一|上一|预览|计算|表示|検索",
  ),
  /** Among many labels that are data, these are still commands. */
  movesAbout: wholly("select|next|prev|previous|first|last|more|less|back|#|[<>«».+-]+"),
} as const;

const SIGN_IN =
  "(?:log|sign)[ _-]?(?:in|on)|anmelden|einloggen|connexion|se connecter|iniciar sesi[oó]n|entrar|accedi|inloggen|" +
  "войти|登录|登入|ログイン";

/** Of a login form and the action that sends it. */
export const LOGIN_WORDS = {
  label: wholly(SIGN_IN),
  /** Anywhere in a title, a label or a name, such as "btnLogin". */
  mention: new RegExp(SIGN_IN, "iu"),
  /** What else a page for signing in may offer. */
  besideLogin: /forgot|register|cancel/i,
  id: /^(?:i?btn|lbtn|lnk|cmd|do)?_?(?:log|sign)_?(?:in|on)_?(?:(?:link|image)?button|btn|link)?$/i,
} as const;

/** Of a link, in its label or address. Some words of `ACTION_WORDS` say less there than they do on a button. */
export const LINK_WORDS = {
  /** These name a page as often as an action. */
  noun: anyOf("post|book|archive|trash|import|process|transfer|block|place|mark|reply|order|comment|rate|purchase"),
  /** With no record named in the address, these lead to a form. */
  opensForm: anyOf(
    "add|create|insert|update|submit|send|upload|register|sign ?up|subscribe|join|enroll?|invite|donate|check ?out|" +
      "(?:change|reset) password|password reset|hinzufügen|anlegen|erstellen|eintragen|registrieren|hochladen|" +
      "ajouter|agregar|añadir|adicionar|aggiungi|toevoegen|добавить",
    "添加|新增|注册|上传|登録",
  ),
  /** A verb at the start of a word that goes on. */
  runTogether: /^(?:delete|remove|approve|update|save)(?![ds]\b|d\p{L}{3})(?=\p{L}{2})/u,
  /** These are harmless on a button, which mostly acts on the form. A link has only stored things to act on. */
  changes: anyOf("clear|cancel|toggle|rollback|revert|restart|shutdown|shut down|rebuild|unpublish|unapprove", "清空"),
} as const;

/** In the path or query of an address. */
export const ADDRESS_WORDS = {
  signIn: /(?:log|sign)[-_]?(?:in|on)(?!g)|anmeld|\/(?:auth|sso|authenticate|authorize)(?:[./]|$)/i,
  /** With "in" or "on" after them these would read as a sign-in, as "CatalogIndex" does. */
  likeSignIn: /(?:cata|b|dia|back)log|(?:as|de)sign/gi,
  signOut: /(?:log|sign)[-_]?(?:out|off)|abmeld/i,
  errorPage:
    /\/(?:(?:generic|general|custom|app|server|site|page|setup|default|unhandled)?[-_]?error[-_]?(?:page)?\d*|500|oops)(?:\.\w+){0,2}$/i,
  /** A folder of errors may as well be a log, with a list and details, so the page in it counts too. */
  errorInFolder:
    /\/(?:custom)?errors?(?:[-_]?pages)?\/(?:default|index|generic|general|unknown|internal\w*|\d{3})?(?:\.\w+)?$/i,
  errorStatus: /[?&](?:status(?:code)?|error(?:code)?|err)=500(?:&|$)/i,
  /** A page that may belong to a log of errors. */
  errorLog: /error/i,
  /** A page that may speak of an error although nothing went wrong. */
  aboutErrors: /error|oops|fehler|\b[45]\d\d\b/i,
} as const;

/** On an error page. */
export const ERROR_WORDS = {
  /** The whole of its title or heading. */
  heading:
    /^(?:(?:internal |server |application |runtime |unexpected |system ){0,2}error(?: page| 500)?|oops|fehler|erreur|errore|erro|fout|ошибка|错误|錯誤|エラー)[.!]?$/i,
  apology: new RegExp(
    [
      "(?:error|problem|exception) (?:has |was |has been )?(?:occurr?ed|encountered)",
      "something went wrong",
      "server error in '",
      "fehler (?:ist )?aufgetreten",
      "erreur (?:s'est produite|est survenue)",
      "(?:producido|ocurrido|ocurrió) un error",
      "произошла ошибка",
      "发生错误",
      "エラーが発生",
    ].join("|"),
    "i",
  ),
  /** In the message of a server that refuses view state or an anti-forgery token, such as one from another session. */
  refusedState: /view ?state|state information|xsrf|csrf|forgery|Unable to validate data/i,
} as const;

/** In the name of something whose value is kept out of reports. */
export const SECRET_WORDS = {
  name: /token|secret|passw|pwd|auth|sess|ticket|jwt|credential|signature|api[-_]?key|access[-_]?key|xsrf|csrf|^(?:sig|sid|pass)$/i,
  /** Of an input in a form. */
  field: /token|secret|passw|passphrase|pwd|credential|(?:api|access)[-_ ]?key|\bpin\b/i,
  /** These also name records and countries, so only a long value is taken for a secret. */
  doubtful: /(?:key|code|hash)$/i,
} as const;

/** In the name of a cookie. */
export const COOKIE_WORDS = {
  session: /sess|sid$/i,
  /** Cookies that a session's timeout leaves alone. */
  outlivesSession: /xsrf|csrf|forgery|verification|auth|ApplicationCookie|anonymous/i,
} as const;

/** In the name of a request that script sends, where programmers write English. */
export const REQUEST_WORDS = {
  reads:
    /^(?:get|load|list|find|fetch|read|search|query|count|check|is|has|show|view|lookup|suggest|autocomplete)(?!\p{L})/iu,
  writes: anyOf("set|change|toggle|put|store|write|install|uninstall|clear|rate|undelete"),
  /** The keys whose values say what is to be done. */
  namesCommand: anyOf("action|act|cmd|command|op|operation|method|task|do|mode"),
} as const;

/** In a handler, or the name of a function that it calls. */
export const SCRIPT_WORDS = {
  asks: /confirm/i,
} as const;

/** In the label or id of a check box that posts by itself. */
export const BOX_WORDS = {
  setsStatus: anyOf("done|completed?|approved?|paid|publish(?:ed)?|archived|locked|shipped|subscribe"),
  filters: anyOf("show|hide|only|include|filter"),
} as const;

/** In text that an action brings. */
export const TEXT_WORDS = {
  notice: anyOf(
    "saved|updated|deleted|removed|added|inserted|created|sent|uploaded|submitted|done|thanks?|success\\w*|please|" +
      "sorry|error|failed|invalid|required|must|cannot|could not|gespeichert|aktualisiert|gelöscht|entfernt|" +
      "hinzugefügt|gesendet|fertig|erledigt|danke?|erfolgreich|bitte|fehler|ungültig|erforderlich|enregistrée?|" +
      "supprimée?|merci|erreur|guardado|eliminado|gracias|salvato|opgeslagen|сохранено|ошибка",
    "^(?:choose|select|enter)\\b.*[.!]$|已保存|已更新|已删除|已添加|成功|完成|谢谢|请|错误|失败|必填|しました",
  ),
  /** One of two states, which a switch shows for as long as it holds. */
  state: anyOf(
    "on|off|yes|no|true|false|open|closed|shown|hidden|expanded|collapsed|enabled|disabled|active|inactive|locked|" +
      "unlocked|light|dark|asc|desc|ascending|descending|an|ein|aus|ja|nein|offen|geschlossen",
    "^[开关是否]$",
  ),
  /** What a save may rightly leave in a record, such as "Modified by". */
  stamp: /(?<!\p{L})(?:sav|updat|success|chang|thank|modif|revis|version|geändert)|修改|版本/iu,
  /** In the id, class or style of an element that holds notices. */
  noticeMarkup: /alert|error|notice|message|valid|warn|success|flash|status|color:\s*red/i,
  /** The same, for one that holds a complaint about input. */
  errorMarkup: /err|invalid|validat|danger|fail|warn/i,
  /** In the file name of an image that stands for such a complaint. */
  errorIcon: /error|invalid|exclamation/i,
} as const;

/** The labels of a listing's commands, where the control gives them no command name. */
export const COMMAND_WORDS = {
  select: wholly("select|choose|pick|auswählen|选择"),
  edit: wholly("edit|modify|bearbeiten|编辑"),
  update: wholly("update|save|save changes|aktualisieren|speichern|更新|保存"),
  cancel: wholly("cancel(?: ?edit)?|abbrechen|取消"),
  delete: wholly("delete|del|remove|löschen|entfernen|删除"),
  new: wholly("(?:add )?new(?: \\w+)?|neu|新建"),
  insert: wholly("(?:insert|add|create)(?: item| record| row)?|einfügen|hinzufügen|插入|添加"),
  sort: /^(?:sort|order ?by)\b/i,
  page: wholly("page"),
} as const;

export const PAGER_WORDS = {
  any: wholly(
    "(?:page )?\\d+|\\.\\.\\.|…|[<>«»‹›←→|]+|\\W*(?:first|last|next|prev|previous)(?: page| record)?\\W*|" +
      "weiter|zurück|[上下]一页|[首末尾]页",
  ),
  next: wholly("next(?: page| record)?\\W*|[>›→»]|weiter|下一页"),
  back: wholly("\\W*(?:first|prev|previous)(?: page| record)?\\W*|\\|?[<‹←«]+|zurück|上一页|首页"),
  last: wholly("last(?: page| record)?\\W*|[末尾]页"),
  number: wholly("(?:page )?(\\d+)"),
} as const;

/** In the id or class of a list of links. */
export const MENU_MARKUP: RegExp = /menu|nav|crumb|footer|tabs/i;

/** Beside a time of day. */
export const TIME_WORDS = {
  morning: anyOf("a\\.? ?m", "上午|午前|오전"),
  afternoon: anyOf("p\\.? ?m", "下午|午後|오후"),
} as const;

/** What a sort link may say before and after the name of its field. */
export const AROUND_SORT_FIELD: RegExp = /^(?:sort|order)(?: by)? | (?:asc|desc)$/gi;

/** In the label or id of a text box: what it is likely to take. */
export const INPUT_WORDS = {
  email: /e ?-?mail|邮箱|邮件/,
  phone: /phone|telefon|\b(?:tel|fax|mobile)\b|电话/,
  date: /\b(?:date|day|dob|birthday|birthdate|deadline)\b|datum|日期/,
  url: /\b(?:url|website)\b/,
  postcode: /\b(?:zip|zipcode|postal|postcode|plz)\b|邮编/,
  year: /\b(?:year|jahr)\b/,
  number:
    /qty|quantity|amount|price|number|(?<!ac)count(?!r)|\b(?:age|num|salary|cost|alter)\b|menge|anzahl|preis|数量|价格|年龄/,
} as const;
